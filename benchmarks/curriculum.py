"""What the shipped model learns from: each labelled set, as it is and made poorer.

Users' records are thinner, and their libraries smaller, than most benchmarks. A model that never
saw such records breaks them into single papers.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from benchmarks.changes import Change, chance, changed, initials, part_of, sample, without
from benchmarks.sets import (
    DBLP_SETS,
    FOLDS,
    SHORT_NAME,
    SMALL_SETS,
    Folder,
    evidence_of,
    with_folds,
)
from graph_and.methods.auto.evidence import Evidence
from graph_and.methods.auto.examples import Lesson, Source, make_lessons
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.names import parse_names
from graph_and.names.rarity import namesakes
from graph_and.util.arrays import codes

RICH_FIELDS = ("abstract", "keywords", "subjects", "classification", "references", "affiliation")


@dataclass(frozen=True)
class Unit:
    """A lesson on one fold of one version of a set."""

    origin: str
    fold: int
    lesson: Lesson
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


def curriculum(folder: Folder) -> list[Unit]:
    return [*small_units(folder), *_dblp_units(folder)]


def by_fold(units: list[Unit]) -> list[list[Lesson]]:
    folds = sorted({unit.fold for unit in units})
    return [[unit.lesson for unit in units if unit.fold == fold] for fold in folds]


def small_units(folder: Folder) -> Iterator[Unit]:
    for name in SMALL_SETS:
        collection = folder.collection(name)
        truth = folder.truth(name)
        yield from _units(name, folder.evidence(name), {name: truth})
        for version, changes in VERSIONS[name].items():
            poorer = changed(collection, changes)
            if version == "initials":
                poorer = _with_emails(poorer, truth)
            yield from _units(name, evidence_of(poorer), {f"{name}/{version}": truth})
        for search in _name_searches(collection, truth):
            yield from _units(name, evidence_of(search), {"searches": truth})


def _with_emails(collection: Collection, truth: pl.DataFrame) -> Collection:
    """Invent one of a person's two addresses for some authorships: few sets have real ones."""
    rows = collection.authorships.join(truth, on=AUTHORSHIP_KEY, how="left")
    luck = chance(rows["paper_id"], "email")
    mailbox = pl.lit(chance(rows["person"]) * 1e9).cast(pl.Int64) + (luck < 0.05)
    invented = pl.when(luck < 0.2, pl.col("person").is_not_null()).then(
        pl.format("{}@example.org", mailbox)
    )
    rows = rows.with_columns(email=pl.coalesce("email", invented))
    return Collection(collection.papers, rows.select(collection.authorships.columns))


def _name_searches(collection: Collection, truth: pl.DataFrame) -> Iterator[Collection]:
    """Tiny libraries, each of some papers that a search for one name would find."""
    blocks = truth["block"].unique()
    for index, block in enumerate(blocks.sort().gather(chance(blocks.sort()).arg_sort()[:6])):
        found = truth.filter(block=block)["paper_id"].unique().sort()
        kept = found.gather(chance(found).arg_sort()[: (8, 25, 120)[index % 3]])
        yield part_of(collection, collection.papers.filter(pl.col("id").is_in(kept.implode())))


def _dblp_units(folder: Folder) -> Iterator[Unit]:
    dblp = folder.collection("dblp")
    homonyms, rare = (folder.truth(name) for name in DBLP_SETS)
    plain = _plain_names(dblp, homonyms)
    yield from _units(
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
        yield from _units(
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
        names.filter(pl.col("given").str.contains(r"^\w\w"))
        .sort("count", "name", descending=True)
        .unique([pl.col("given").str.head(3).alias("start"), "surname"], keep="first")
        .filter(pl.col("by_whole") < 0, ~pl.col("name").is_in(split))
    )
    labels = with_folds(names.select("name", "by_whole", person="name", block=SHORT_NAME))
    return dblp.authorships.select(*AUTHORSHIP_KEY, "name").join(labels, on="name")


def _some_blocks(truth: pl.DataFrame, share: float) -> pl.DataFrame:
    blocks = truth["block"].unique()
    return truth.filter(pl.col("block").is_in(blocks.filter(chance(blocks, "b") < share).implode()))


def _units(origin: str, evidence: Evidence, truths: dict[str, pl.DataFrame]) -> Iterator[Unit]:
    short_names = evidence.blocks.forms.select(SHORT_NAME).to_series()[
        evidence.blocks.column("form")
    ]
    for name, truth in truths.items():
        source = Source(name, emphasis=2 if name in SMALL_SETS + DBLP_SETS else 1)
        keys = evidence.blocks.authorships.select(AUTHORSHIP_KEY)
        labels = keys.join(truth, on=AUTHORSHIP_KEY, how="left", maintain_order="left")
        person, folds = codes(labels["person"]), labels["fold"].fill_null(-1).to_numpy()
        for fold in range(FOLDS):
            for lesson in make_lessons(evidence, np.where(folds == fold, person, -1), source):
                yield Unit(origin, fold, lesson, short_names[lesson.authorships])
