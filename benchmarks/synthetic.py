"""Validate SyGAR as its authors did, or time a million records on an idle Linux machine.

python -m benchmarks.synthetic FOLDER MODEL
python -m benchmarks.synthetic FOLDER --speed

MODEL, which never saw the source, is trained unless it exists. `graph-and simulate` can use it too.
"""

import sys
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from benchmarks.held_out import small_model_without
from benchmarks.measuring import measure
from benchmarks.sets import Folder
from benchmarks.tables import markdown
from benchmarks.updates import UNSEEN
from graph_and import Library
from graph_and.experiments.compare import Lineup, compare, random_half
from graph_and.ingest.incoming import read_files
from graph_and.loaders.truth import read_truth
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.util.progress import silent

SOURCE, METHODS, SEEDS = "han-full", ("hhc", "svm", "kway", "auto"), range(3)


def papers_for_each(file: Path, truth: Path) -> list[str]:
    """The mean and the 99th percentile, for the ambiguous authors and for all printed names."""
    counts = read_truth(truth).group_by("block", "person").len()["len"]
    names = read_files([file]).collection.authorships.group_by("name").len()["len"]
    return [f"{each.mean():.2f}, {each.quantile(0.99):.0f}" for each in (counts, names)]


def k_on_half(file: Path, truth: Path, model: Path) -> list[float]:
    """As in the thesis, one half trains the SVM and the others see only the other half."""
    whole, labels = read_files([file]).collection, read_truth(truth)
    examples = random_half(labels)
    rest = labels.join(examples, on=AUTHORSHIP_KEY, how="anti")
    papers = whole.papers.join(rest, left_on="id", right_on="paper_id", how="semi")
    half, k = Collection(papers, whole.authorships.join(rest, on="paper_id", how="semi")), []
    for name in METHODS:
        seen, scored = (whole, labels) if name == "svm" else (half, rest)
        entrants = Lineup.of([name], None, model).entrants(scored, examples)
        k.append(compare(seen, entrants, None, silent)[0].scores.k)
    return k


def validation(folder: Folder, scratch: Path, model: Path) -> str:
    library, real = Library(), (folder.file(SOURCE), folder.truth_file(SOURCE))
    collections = {"Real": real}
    for seed in SEEDS:
        [load] = library.generate(real[0], truth=real[1], out=scratch / str(seed), seed=seed)
        collections[f"Seed {seed}"] = Path(load.papers_file), Path(load.truth_file)
    k = {name: k_on_half(*files, model) for name, files in collections.items()}
    rows = [
        [name, *(f"{each:.3f}" for each in k[name]), *papers_for_each(*collections[name])]
        for name in k
    ]
    changes = (mean(made) / first - 1 for first, *made in zip(*k.values(), strict=True))
    rows.append(["Mean change", *(f"{each:+.1%}" for each in changes), "", ""])
    return markdown(["K", *METHODS, "Papers for each author", "For each name"], rows)


def speed(folder: Folder, scratch: Path) -> str:
    command = sys.executable, "-m", "graph_and"
    source = folder.file(SOURCE), "--truth", folder.truth_file(SOURCE), "--out", scratch
    tenth, whole = (measure(*command, "generate", *source, "--records", n) for n in (10**5, 10**6))
    library = scratch / "load-0.jsonl", "--db", scratch / "library.db"
    run = measure(*command, "run", *library, patience=1.5 * whole.seconds)
    jobs = {
        "Generating 100,000": tenth,
        "Generating a million": whole,
        "`run` on the million" + ("" if run.output else ", stopped unfinished"): run,
    }
    rows = [[job, f"{cost.seconds:.0f}", f"{cost.gigabytes:.2f}"] for job, cost in jobs.items()]
    return markdown(["Job", "Seconds", "GB"], rows)


if __name__ == "__main__":
    with TemporaryDirectory() as directory:
        if sys.argv[2:] == ["--speed"]:
            print(speed(Folder(Path(sys.argv[1])), Path(directory)))
        elif len(sys.argv) == 3:
            sets = Folder(Path(sys.argv[1]))
            unseen = small_model_without(UNSEEN, sets, Path(sys.argv[2]))
            print(validation(sets, Path(directory), unseen))
        else:
            sys.exit(__doc__)
