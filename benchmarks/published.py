"""Print the published methods beside their published figures.

python -m benchmarks.published FOLDER [--seconds | --dblp]

With --seconds, it only times every method on han, for which the machine should be idle.
With --dblp, it only runs name, asonet and hhc on the whole dblp file.
"""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import polars as pl

from benchmarks import linear
from benchmarks.sets import DBLP_SETS, Folder
from benchmarks.tables import markdown
from benchmarks.updates import FIRST_LOAD_UNTIL
from graph_and import Library
from graph_and.experiments.compare import Entrant, Lineup, compare, random_half
from graph_and.experiments.metrics import evaluate
from graph_and.loaders.truth import read_truth
from graph_and.methods import BatchAd, IncAd, SameName
from graph_and.methods.runner import resolve
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.names import parse_names
from graph_and.names.table import SHORT_NAME
from graph_and.util.progress import silent

MEASURES = {"K": "k", "Pairwise F1": "pairwise_f1"}
CUT = "han-full-paper, half of the names cut"
WITH_COAUTHORS = "arnetminer-paper, without papers by one author"
ASONET_AS_PUBLISHED = "asonet join_overlaps=false attach_outliers=false"
SAND_AS_PUBLISHED = "sand variant=sand-2 score=mean similar_names=false"
SLAND_AS_PUBLISHED = "sland score=mean similar_names=false"
# Method and settings, set, measure, and the published figure. A row without one is an experiment.
ROWS = [
    ("asonet", "arnetminer-paper", "K", 0.92),
    (ASONET_AS_PUBLISHED, "arnetminer-paper", "K", None),
    ("asonet", "arnetminer-paper", "Pairwise F1", 0.84),
    ("asonet", WITH_COAUTHORS, "Pairwise F1", None),
    ("sand", "bdbcomp", "K", 0.924),
    (SAND_AS_PUBLISHED, "bdbcomp", "K", None),
    ("sand variant=sand-1 phi=0.2", "bdbcomp", "K", 0.897),
    ("hhc", "bdbcomp", "K", 0.913),
    ("kway", "bdbcomp", "K", 0.805),
    ("sand phi=0.09", "han-paper", "K", 0.715),
    ("sand", CUT, "K", 0.815),
    (SAND_AS_PUBLISHED, CUT, "K", None),
    ("hhc", CUT, "K", 0.773),
    ("hhc title_threshold=0.2", CUT, "K", None),
    ("kway", CUT, "K", 0.560),
    ("sland", CUT, "K", 0.877),
    (SLAND_AS_PUBLISHED, CUT, "K", None),
    ("svm", CUT, "K", 0.799),
    ("nb", CUT, "K", 0.736),
    ("sand", "han-full-paper", "K", None),
    ("hac features=baseline", "catalogue", "Pairwise F1", 0.57),
    ("hac", "catalogue", "Pairwise F1", 0.68),
    ("hac features=enriched", "catalogue", "Pairwise F1", None),
    ("hac features=pca", "catalogue", "Pairwise F1", 0.67),
    ("hac features=pca pca_centred=false", "catalogue", "Pairwise F1", None),
    ("hac features=topics", "catalogue", "Pairwise F1", 0.62),
    ("hac features=topics topic_cutoff=0.03 topic_scale=50", "catalogue", "Pairwise F1", None),
]


def entrant_of(words: str, truth: pl.DataFrame, topics: Path | None = None) -> Entrant:
    """The method that `words` names, as in "sand phi=0.09", and the truth that scores it."""
    name, *settings = words.split()
    model = topics if "features=topics" in settings else None
    lineup = Lineup.of([name], dict(each.split("=") for each in settings), model)
    return lineup.entrants(truth, None)[0]


def with_names_cut(collection: Collection, truth: pl.DataFrame) -> Collection:
    """Near the thesis's collection, in which 53% of the names are an initial and a surname."""
    short = parse_names(collection.authorships["name"]).select("name", SHORT_NAME)
    cut = collection.authorships.join(random_half(truth, 1), on=AUTHORSHIP_KEY, how="semi")
    cut = cut.join(short, on="name").with_columns(name="short_name").drop("short_name")
    return Collection(collection.papers, collection.authorships.update(cut, on=AUTHORSHIP_KEY))


def beside_published(folder: Folder, topics: Path) -> Iterator[list[object]]:
    for words, shown, measure, published in ROWS:
        name = shown.partition(",")[0]
        collection = folder.collection(name.removesuffix("-paper"))
        truth = read_truth(folder.truth_file(name))
        if shown == CUT:
            collection = with_names_cut(collection, truth)
        if shown == WITH_COAUTHORS:
            truth = truth.join(collection.authorships.filter(position=2), on="paper_id", how="semi")
        entrant = entrant_of(words, truth, topics)
        trials = compare(collection, [entrant, entrant._replace(method=SameName())], None, silent)
        scores = (f"{getattr(each.scores, MEASURES[measure]):.3f}" for each in trials)
        yield [f"`{words}`", shown, measure, published or "", *scores]


def year_by_year(collection: Collection, batch: BatchAd, update: IncAd) -> pl.DataFrame:
    people = None
    for year in collection.papers["year"].clip(FIRST_LOAD_UNTIL).unique().sort():
        papers = collection.papers.filter(pl.col("year") <= year)
        authorships = collection.authorships.filter(
            pl.col("paper_id").is_in(papers["id"].implode())
        )
        method = batch if people is None else update
        people = people_of(resolve(Collection(papers, authorships), method, known=people))
    return people


def people_of(clusters: pl.DataFrame) -> pl.DataFrame:
    return clusters.select(*AUTHORSHIP_KEY, person_id=pl.col("cluster").cast(pl.String))


def on_qian(folder: Folder, scratch: Path) -> Iterator[list[object]]:
    """Each fold of names by weights that were trained on the other folds."""
    qian, truth, found = folder.collection("qian"), folder.truth("qian"), {}
    same_name = evaluate(truth, people_of(resolve(qian, SameName()))).overall.b3_f1
    for fold, model in enumerate(linear.fold_models(folder, scratch)):
        batch, resolved = BatchAd(model=model), BatchAd(model=model, resolved_coauthors=True)
        runs = {
            ("`batchad`", 0.868): people_of(resolve(qian, batch)),
            ("`batchad resolved_coauthors=true`", ""): people_of(resolve(qian, resolved)),
            ("`batchad`, then `incad` from 2001", 0.843): year_by_year(
                qian, batch, IncAd(model=model)
            ),
        }
        for row, people in runs.items():
            own = people.join(truth.filter(fold=fold), on=AUTHORSHIP_KEY, how="semi")
            found.setdefault(row, []).append(own.with_columns(pl.col("person_id") + f"/{fold}"))
    for (words, published), folds in found.items():
        ours = evaluate(truth, pl.concat(folds)).overall.b3_f1
        yield [words, "qian", "B-cubed F1", published, f"{ours:.3f}", f"{same_name:.3f}"]


def on_han(folder: Folder) -> str:
    trials = Library().compare(folder.file("han"), truth=folder.truth_file("han"))
    # The trained methods have seen these names, so only their times count.
    rows = [
        [
            f"`{each.method}`",
            "" if each.method in ("auto", "batchad") else f"{each.scores.k:.3f}",
            f"{each.seconds:.1f}",
            f"{each.seconds / trials[0].seconds:.1f}×",
        ]
        for each in trials
    ]
    return markdown(["Method", "K on han", "Seconds", "Against auto"], rows)


def on_dblp(folder: Folder) -> str:
    truth, rows = read_truth(folder.truth_file(DBLP_SETS[0])), []
    for name in ("name", "asonet", "hhc"):
        [trial] = compare(folder.collection("dblp"), [entrant_of(name, truth)], None, silent)
        rows.append([f"`{name}`", f"{trial.scores.b3_f1:.3f}", f"{trial.seconds:.0f}"])
    return markdown(["Method", "B-cubed F1 on dblp-homonyms", "Seconds"], rows)


def main(folder: Folder, scratch: Path) -> None:
    Library().topics(folder.path / "wikipedia.txt.xz", out=scratch / "topics")
    rows = [*beside_published(folder, scratch / "topics"), *on_qian(folder, scratch)]
    print(markdown(["Method", "Set", "Measure", "Published", "Ours", "Same name"], rows))


if __name__ == "__main__":
    if sys.argv[2:] == ["--dblp"]:
        print(on_dblp(Folder(Path(sys.argv[1]))))
    elif sys.argv[2:] == ["--seconds"]:
        print(on_han(Folder(Path(sys.argv[1]))))
    elif len(sys.argv) == 2:
        with TemporaryDirectory() as directory:
            main(Folder(Path(sys.argv[1])), Path(directory))
    else:
        sys.exit(__doc__)
