"""Print how well a roster of names and one institution finds each member's papers.

    python -m benchmarks.roster FOLDER MODEL [SET...]

The reference is Scopus's author ids, which the library does not see. MODEL must not have been
trained on the sets' names: benchmarks.in_parts makes such a one.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks.sets import Folder
from benchmarks.tables import markdown
from graph_and import Library
from graph_and.export.papers import papers_table
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.store import ASSIGNMENTS

INSTITUTIONS = {"chula": "Chulalongkorn University", "scopus-denmark": "Copenhagen Business School"}
PAIR = ["roster_id", "paper_id"]
HEADER = [
    *("Set", "Roster", "Members", "Unmatched", "Ambiguous", "Precision", "Recall"),
    *("Same name: precision", "Recall"),
]


def labelled(folder: Folder, name: str) -> pl.DataFrame:
    """The authorships, each with its Scopus id as `roster_id`."""
    authorships = folder.collection(name).authorships
    if authorships["source_id"].count():
        return authorships.rename({"source_id": "roster_id"})
    truth = folder.truth(name).select(*AUTHORSHIP_KEY, roster_id="person")
    return authorships.join(truth, on=AUTHORSHIP_KEY, how="left")


def rosters(authorships: pl.DataFrame, institution: str) -> dict[str, pl.DataFrame]:
    """Each id that has the institution in an address, under the name that it most often has there.

    The longer name wins a tie. Scopus splits some people, whom a staff list would have once.
    """
    there = authorships.filter(pl.col("affiliation").str.contains(institution, literal=True))
    uses = there.drop_nulls("roster_id").group_by("name", id="roster_id").len()
    everyone = (
        uses.with_columns(papers=pl.sum("len").over("id"))
        .sort("len", pl.col("name").str.len_chars(), "name", descending=True)
        .unique("id", keep="first")
        .sort("papers", "id", descending=True)
    )
    distinct = everyone.unique("name", keep="first")
    return {
        "Every id": everyone,
        "Each name once": distinct,
        "Each name once, 2+ papers": distinct.filter(pl.col("papers") > 1),
    }


def scores(found: pl.DataFrame, truth: pl.DataFrame) -> list[str]:
    found, truth = (rows.select(PAIR).unique() for rows in (found, truth))
    right = len(found.join(truth, on=PAIR))
    return [f"{right / len(found):.4f}", f"{right / len(truth):.4f}"]


def measure(folder: Folder, name: str, model: Path, scratch: Path) -> Iterator[list[object]]:
    collection, authorships = folder.collection(name), labelled(folder, name)
    blind = collection.authorships.with_columns(source_id=pl.lit(None, pl.String))
    papers = papers_table(Collection(collection.papers, blind), ASSIGNMENTS.to_frame())
    papers.write_ndjson(scratch / "papers.jsonl")
    with Library(scratch / f"{name}.db") as library:
        library.run(scratch / "papers.jsonl", model=model)
        for title, staff in rosters(authorships, INSTITUTIONS[name]).items():
            staff.select("id", "name").write_csv(scratch / "staff.csv")
            members = library.roster(scratch / "staff.csv", affiliation=INSTITUTIONS[name]).members
            library.export(scratch / "list.parquet", format="publications")
            library.remove_members(member.id for member in members)
            statuses = [member.status for member in members]
            truth = authorships.join(staff, left_on="roster_id", right_on="id", how="semi")
            by_name = authorships.drop("roster_id").join(staff.rename({"id": "roster_id"}), "name")
            yield [
                *(f"`{name}`", title, f"{len(staff):,}"),
                *(statuses.count("unmatched"), statuses.count("ambiguous")),
                *scores(pl.read_parquet(scratch / "list.parquet"), truth),
                *scores(by_name, truth),
            ]


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sets, model_file = Folder(Path(sys.argv[1])), Path(sys.argv[2])
    with TemporaryDirectory() as directory:
        rows = [
            row
            for each in sys.argv[3:] or INSTITUTIONS
            for row in measure(sets, each, model_file, Path(directory))
        ]
    print(markdown(HEADER, rows))
