"""The shipped model's training data: each labelled set, as it is and in degraded versions.

Users' records have fewer fields, and their libraries fewer papers, than most benchmarks. A model
that never saw such records leaves each paper as a person of its own.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from benchmarks.changes import Change, changed, hash_fraction, initials, part_of, sample, without
from benchmarks.sets import (
    DBLP_SETS,
    EXPORTS,
    FOLDS,
    SHORT_NAME,
    SMALL_SETS,
    Folder,
    evidence_of,
    with_folds,
)
from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.examples import TrainingBatch, TrainingSource, make_training_batches
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.names import parse_names
from graph_and.names.rarity import namesakes
from graph_and.names.table import FIRST_IS_FULL
from graph_and.util.arrays import Ints, codes

RICH_FIELDS = (
    "abstract",
    "keywords",
    "subjects",
    "classification",
    "references",
    "affiliation",
    "cited_works",
    "grants",
)


@dataclass(frozen=True)
class FoldBatch:
    """A training batch from one fold of one version of the set `origin`."""

    origin: str
    fold: int
    labelled: TrainingBatch
    short_names: pl.Series
    """The initial and surname of each of its authorships."""


THIN = without(*RICH_FIELDS)
PATCHY = without(*RICH_FIELDS, "year", "venue", "title", share=0.4)
VERSIONS: dict[str, dict[str, list[Change]]] = {
    "qian": {"initials": [initials(0.7), PATCHY]},
    "arnetminer": {"initials": [initials()], "few": [sample(0.15), THIN]},
    "han": {"few": [sample(0.3)]},
    "han-full": {"mixed": [initials(0.5)], "initials": [initials(most=1), without("venue")]},
    "bdbcomp": {"initials": [initials(most=1)]},
    "pubmed": {"thin": [THIN], "initials": [initials(), PATCHY], "few": [sample(0.2)]},
    "ads": {"thin": [sample(0.5), THIN], "few": [sample(0.2), initials(), PATCHY]},
    "chinese": {
        "thin": [sample(0.5), THIN],
        "few": [sample(0.12)],
        "initials": [sample(0.4), initials(), PATCHY],
    },
    "catalogue": {"thin": [THIN]},
}

EXPORT_VERSIONS: dict[str, list[Change]] = {
    "initials": [initials(), without("email", share=0.5)],
    "thin": [sample(0.5), initials(0.5), PATCHY],
}
_SEARCH_SIZES = (8, 25, 120) * 2 + (4, 7, 12) * 6
_MOST_EXPORT_LABELS = 12_000
_MOST_EXPORT_AUTHORSHIPS = 120_000


def training_batches(folder: Folder) -> list[FoldBatch]:
    return [*small_set_batches(folder), *export_batches(folder), *dblp_batches(folder)]


def by_fold(batches: list[FoldBatch]) -> list[list[TrainingBatch]]:
    folds = sorted({each.fold for each in batches})
    return [[each.labelled for each in batches if each.fold == fold] for fold in folds]


def small_set_batches(folder: Folder) -> Iterator[FoldBatch]:
    for name in SMALL_SETS:
        collection = folder.collection(name)
        truth = folder.truth(name)
        yield from _fold_batches(name, folder.evidence(name), {name: truth})
        for version, changes in VERSIONS[name].items():
            degraded = changed(collection, changes)
            if version == "initials":
                degraded = _with_emails(degraded, truth)
            yield from _fold_batches(name, evidence_of(degraded), {f"{name}/{version}": truth})
        for search in _name_searches(collection, truth):
            yield from _fold_batches(name, evidence_of(search), {"searches": truth})


def export_batches(folder: Folder) -> Iterator[FoldBatch]:
    """A source's own author ids are never evidence here: on some sets they are the labels."""
    for name in EXPORTS:
        collection, truth = folder.collection(name), folder.truth(name)
        some_names = _some_blocks(truth, _MOST_EXPORT_LABELS / len(truth))
        yield from _fold_batches(name, folder.evidence(name), {name: some_names})
        smaller = sample(_MOST_EXPORT_AUTHORSHIPS / len(collection.authorships))
        for version, changes in EXPORT_VERSIONS.items():
            degraded = evidence_of(changed(collection, [smaller, *changes]))
            yield from _fold_batches(name, degraded, {f"{name}/{version}": some_names})


def _with_emails(collection: Collection, truth: pl.DataFrame) -> Collection:
    """Invent one of a person's two addresses for some authorships: few sets have real ones."""
    rows = collection.authorships.join(truth, on=AUTHORSHIP_KEY, how="left")
    draw = hash_fraction(rows["paper_id"], "email")
    mailbox = pl.lit(hash_fraction(rows["person"]) * 1e9).cast(pl.Int64) + (draw < 0.05)
    invented = pl.when(draw < 0.2, pl.col("person").is_not_null()).then(
        pl.format("{}@example.org", mailbox)
    )
    rows = rows.with_columns(email=pl.coalesce("email", invented))
    return Collection(collection.papers, rows.select(collection.authorships.columns))


def _name_searches(collection: Collection, truth: pl.DataFrame) -> Iterator[Collection]:
    """Tiny libraries, each of some papers that a search for one name would find."""
    blocks = truth["block"].unique().sort()
    shuffled = blocks.gather(hash_fraction(blocks).arg_sort())
    for block, size in zip(shuffled, _SEARCH_SIZES, strict=False):
        found = truth.filter(block=block)["paper_id"].unique().sort()
        kept = found.gather(hash_fraction(found).arg_sort()[:size])
        yield part_of(collection, collection.papers.filter(pl.col("id").is_in(kept.implode())))


def dblp_batches(folder: Folder) -> Iterator[FoldBatch]:
    dblp = folder.collection("dblp")
    homonyms, rare = (folder.truth(name) for name in DBLP_SETS)
    plain = _plain_names(dblp, homonyms)
    yield from _fold_batches(
        "dblp",
        folder.evidence("dblp"),
        {
            "dblp-homonyms": homonyms,
            "dblp-rare": _some_blocks(rare, 0.3),
            "dblp/plain": _some_blocks(plain.filter(pl.col("by_whole") < -1), 0.005),
        },
    )
    known = pl.concat([homonyms, plain.select(homonyms.columns)])
    for version, (changes, share) in {
        "initials": ([sample(0.1, "venue"), initials()], 0.06),
        "mixed": ([sample(0.03, "venue"), initials(0.5), PATCHY], 0.15),
        "small": ([sample(0.004, "venue"), initials(0.3)], 1.0),
    }.items():
        yield from _fold_batches(
            "dblp",
            evidence_of(changed(dblp, changes)),
            {f"dblp/{version}": _some_blocks(known, share)},
        )


def _plain_names(dblp: Collection, homonyms: pl.DataFrame) -> pl.DataFrame:
    """Derived labels: an uncommon full name that dblp's editors never split is one person.

    Of names that may be one person's, such as Ann Lee and Ann B. Lee, only the most used is kept.
    """
    names = parse_names(dblp.authorships["name"])
    names = names.hstack(namesakes(names)).join(dblp.authorships["name"].value_counts(), on="name")
    split = homonyms.join(dblp.authorships, on=AUTHORSHIP_KEY)["name"].implode()
    names = (
        names.filter(FIRST_IS_FULL)
        .sort("count", "name", descending=True)
        .unique([pl.col("given").str.head(3).alias("start"), "surname"], keep="first")
        .filter(pl.col("by_whole") < 0, ~pl.col("name").is_in(split))
    )
    labels = with_folds(names.select("name", "by_whole", person="name", block=SHORT_NAME))
    return dblp.authorships.select(*AUTHORSHIP_KEY, "name").join(labels, on="name")


def _some_blocks(truth: pl.DataFrame, share: float) -> pl.DataFrame:
    blocks = truth["block"].unique()
    return truth.filter(
        pl.col("block").is_in(blocks.filter(hash_fraction(blocks, "b") < share).implode())
    )


def emphasis_of(source: str) -> float:
    """A set counts for twice its degraded versions. Exports have few hard pairs, and count half."""
    origin, _, version = source.partition("/")
    return (1 if version or source == "searches" else 2) * (0.5 if origin in EXPORTS else 1)


def _fold_batches(
    origin: str, evidence: Evidence, truths: dict[str, pl.DataFrame]
) -> Iterator[FoldBatch]:
    short_names = evidence.blocks.forms.select(SHORT_NAME).to_series()[
        evidence.blocks.column("form")
    ]
    for name, truth in truths.items():
        source = TrainingSource(name, emphasis=emphasis_of(name))
        keys = evidence.blocks.authorships.select(AUTHORSHIP_KEY)
        labels = keys.join(truth, on=AUTHORSHIP_KEY, how="left", maintain_order="left")
        person, folds = codes(labels["person"]), labels["fold"].fill_null(-1).to_numpy()
        if origin in EXPORTS:
            folds = _folds_by_block(folds, evidence.blocks.column("block"))
        for fold in range(FOLDS):
            for labelled in make_training_batches(
                evidence, np.where(folds == fold, person, -1), source
            ):
                yield FoldBatch(origin, fold, labelled, short_names[labelled.authorships])


def _folds_by_block(folds: Ints, block: Ints) -> Ints:
    """Pérez and Pérez-Abril are in different folds by name, and would never be a labelled pair."""
    return np.where(folds >= 0, block % FOLDS, -1)
