"""What arrives from each export, beside a count of the raw file made without our readers.

python -m benchmarks.arrival FOLDER... [--only TEXT]...
"""

import argparse
from collections import Counter, defaultdict
from pathlib import Path

from benchmarks.raw_counts import MEASURES, raw_counts
from benchmarks.tables import markdown
from graph_and import InputError
from graph_and.loaders.read import parse_files

_WELL_SHORT = 0.8
_HEADER = ("Records", "Authorships", "Affiliation", "ORCID", "E-mail", "Abstract", "References")


def arrived(path: Path) -> tuple[str, Counter[str]]:
    """The format that was recognised, and the count of each measure."""
    counts: Counter[str] = Counter()
    try:
        files = [file.summary for file in parse_files([path]) if file.summary]
    except InputError:
        return "not read", counts
    for file in files:
        counts.update(
            records=file.records,
            authorships=file.authorships,
            affiliation=round(file.affiliation * file.authorships),
            orcid=round(file.orcid * file.authorships),
            email=round(file.email * file.authorships),
            abstract=round(file.abstract * file.records),
            references=round(file.references * file.records),
        )
    return files[0].format, counts


def shortfalls(ours: Counter[str], raw: Counter[str]) -> list[str]:
    return [measure for measure in MEASURES if ours[measure] < _WELL_SHORT * raw[measure]]


def cells(ours: Counter[str], raw: Counter[str]) -> list[str]:
    """`arrived / in the file` for each measure, in bold if it falls well short."""
    texts = {m: f"{ours[m]:,} / {raw[m]:,}" if ours[m] or raw[m] else "" for m in MEASURES}
    short = shortfalls(ours, raw)
    return [f"**{text}**" if measure in short else text for measure, text in texts.items()]


def exports_in(folders: list[Path], only: list[str]) -> list[Path]:
    paths = [path for folder in folders for path in sorted(folder.rglob("*")) if path.is_file()]
    return [
        path
        for path in paths
        if not path.name.endswith((".md", ".dtd", ".truth.csv"))
        and (not only or any(text in str(path) for text in only))
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", metavar="FOLDER", nargs="+", type=Path)
    parser.add_argument("--only", action="append", default=[], help="a part of a file's path")
    arguments = parser.parse_args()
    rows, short = [], 0
    totals: dict[str, tuple[Counter[str], Counter[str]]] = defaultdict(
        lambda: (Counter(), Counter())
    )
    for path in exports_in(arguments.folders, arguments.only):
        (format, ours), (kind, raw) = arrived(path), raw_counts(path)
        name = f"{path.parent.name}/{path.name}"
        if not raw:
            rows.append([name, f"{format}; no raw count", *cells(ours, raw)])
            continue
        rows.append([name, format, *cells(ours, raw)])
        short += bool(shortfalls(ours, raw))
        for our_total, raw_total in (totals[kind], totals["All"]):
            our_total.update(ours, files=1)
            raw_total.update(raw)
    print(markdown(["File", "Read as", *_HEADER], rows), end="\n\n")
    kinds = sorted(totals, key=lambda kind: (kind == "All", kind.lower()))
    by_kind = [[kind, totals[kind][0]["files"], *cells(*totals[kind])] for kind in kinds]
    print(markdown(["Format", "Files", *_HEADER], by_kind), end="\n\n")
    print(f"{short} of {len(rows)} files have a count under {_WELL_SHORT:.0%} of the raw one.")


if __name__ == "__main__":
    main()
