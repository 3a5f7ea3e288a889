"""A collection's evidence as a file's arrays, of which any part can be read alone."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from graph_and.methods.auto.evidence import Evidence, Learned
from graph_and.model.collection import AUTHORSHIPS, PAPERS, Collection
from graph_and.names.table import FORM
from graph_and.text.topics import TopicSpace
from graph_and.util.array_file import ArrayFile, Contents
from graph_and.util.arrays import Array, Floats, Ints, greatest, spans, unit_rows
from graph_and.util.key_index import Hashes, KeyIndex, hashes
from graph_and.util.packing import pack

NODES = "nodes"
"""The name under which `Evidence.nodes` is kept among the fields."""
_OF_PAPERS = ("id", "title", "year", "venue")
_OF_AUTHORSHIPS = [name for name in AUTHORSHIPS if name not in ("paper_id", "organisation")]
_ROWS_AT_ONCE = 16_384


def as_arrays(evidence: Evidence, learned: Learned) -> tuple[Contents, dict[str, Any]]:
    """The contents and the notes of the file that `KeptEvidence` reads."""
    blocks, space = evidence.blocks, learned.topic_space
    paper, form = blocks.column("paper"), blocks.column("form")
    contents: dict[str, Array | pl.DataFrame] = {
        "papers": blocks.papers.select(_OF_PAPERS),
        "authorships": blocks.authorships.select(_OF_AUTHORSHIPS),
        "paper": paper,
        "byline_starts": _starts(evidence.author_count),
        "form_starts": _starts(np.bincount(form)),
        "node": learned.node,
        "form_of_node": greatest(learned.node, form, len(learned.community)),
        "community": learned.community,
        "node_mass": learned.node_mass,
        "word_counts": learned.word_counts,
        "cited_paper": learned.citable["paper"].to_numpy(),
        **{f"space.{name}": part for name, part in vars(space).items()},
        **{
            f"vectors.{name}": _in_bytes(vectors)
            for name, vectors in (evidence.topics | {NODES: evidence.node_topics}).items()
        },
        **_index("paper", hashes(blocks.papers["id"])),
        **_index("authorship", pack(paper, blocks.column("position")).view(np.uint64)),
        **_index("form", form_keys(blocks.forms)),
        **_index("citable", learned.citable["key"].to_numpy()),
    }
    rows, fields = {"paper": paper}, {}
    for name, field in (evidence.fields | {NODES: evidence.nodes}).items():
        same_rows = (key for key, row in rows.items() if np.array_equal(row, field.row))
        fields[name] = {"row": next(same_rows, f"{name}.row"), "is_of_names": False}
        rows.setdefault(str(fields[name]["row"]), field.row)
        contents |= {f"{name}.{part}": getattr(field.table, part) for part in ("indptr", "indices")}
        contents[f"{name}.weight"] = field.weight
        if field.name_of_token is not None:
            contents[f"{name}.names"], fields[name]["is_of_names"] = field.name_of_token, True
        if field.keys is not None:
            contents |= _index(name, field.keys)
    notes = {"traits": evidence.traits, "forms": evidence.form_count, "fields": fields}
    return contents | rows, notes


def form_keys(forms: pl.DataFrame) -> Hashes:
    return hashes(forms.select(pl.concat_str(FORM, separator="\x1f")).to_series())


@dataclass(frozen=True)
class KeptField:
    """The arrays of a `TokenField`, which SciPy would read from end to end."""

    indptr: Ints
    indices: Ints
    row: Ints
    weight: Floats
    name_of_token: Hashes | None

    def entries(self, rows: Ints) -> tuple[Ints, Ints]:
        """The tokens in these rows of the table, each with the place of its row."""
        starts = self.indptr[rows]
        place, entry = spans(starts, self.indptr[rows + 1] - starts)
        return place, self.indices[entry]

    def excerpt(self, authorships: Ints) -> tuple[Ints, Ints, Ints]:
        """For some authorships, a table's `indptr` and `indices`, and each one's row in it."""
        rows, row = np.unique(self.row[authorships], return_inverse=True)
        return _starts(self.indptr[rows + 1] - self.indptr[rows]), self.entries(rows)[1], row


class KeptEvidence:
    """Papers, authorships, forms and nodes go by the numbers that they had in the collection."""

    def __init__(self, file: ArrayFile) -> None:
        self._file, self.array = file, file.array
        self.traits: dict[str, float] = file.notes["traits"]
        self.form_count: int = file.notes["forms"]

    def index(self, name: str) -> KeyIndex:
        """Of a field's tokens, or of each `paper`, `authorship`, `form` or `citable` key."""
        return KeyIndex(self.array(f"{name}.keys"), self.array(f"{name}.places"))

    def field(self, name: str) -> KeptField:
        notes = self._file.notes["fields"][name]
        return KeptField(
            self.array(f"{name}.indptr"),
            self.array(f"{name}.indices"),
            self.array(notes["row"]),
            self.array(f"{name}.weight"),
            self.array(f"{name}.names") if notes["is_of_names"] else None,
        )

    def vectors(self, name: str, rows: Ints) -> Floats:
        return unit_rows(self.array(f"vectors.{name}")[rows].astype(np.float32))

    @property
    def topic_space(self) -> TopicSpace:
        return TopicSpace(*(self.array(f"space.{part}") for part in ("keys", "vectors", "centre")))

    @property
    def word_counts(self) -> pl.DataFrame:
        return self._file.table("word_counts")

    def paper_numbers(self, ids: pl.Series) -> Ints:
        """-1 for a paper that is not kept."""
        return self.index("paper").find(hashes(ids))

    def authorship_numbers(self, paper: Ints, position: Ints) -> Ints:
        return self.index("authorship").find(pack(paper, position).view(np.uint64))

    def author_counts(self, papers: Ints) -> Ints:
        starts = self.array("byline_starts")
        counts: Ints = starts[papers + 1] - starts[papers]
        return counts

    def collection(self, papers: Ints) -> Collection:
        """With the people on their bylines, but of the papers only id, title, year and venue."""
        place, entry = spans(self.array("byline_starts")[papers], self.author_counts(papers))
        described = self._file.table("papers", papers)
        authorships = self._file.table("authorships", self.index("authorship").places[entry])
        authorships = authorships.with_columns(paper_id=described["id"][place], organisation=False)
        return Collection(
            described.match_to_schema(PAPERS, missing_columns="insert"),
            authorships.select(AUTHORSHIPS.names()),
        )


def _index(name: str, keys: Hashes) -> dict[str, Array]:
    return {f"{name}.{part}": values for part, values in vars(KeyIndex.of(keys)).items()}


def _starts(lengths: Ints) -> Ints:
    return np.append(0, np.cumsum(lengths)).astype(np.int32)


def _in_bytes(vectors: Floats) -> Ints:
    """A quarter of the size. It moves a cosine by about 0.003."""
    rounded = np.empty(vectors.shape, np.int8)
    for start in range(0, len(vectors), _ROWS_AT_ONCE):
        part = slice(start, start + _ROWS_AT_ONCE)
        rounded[part] = np.rint(vectors[part] * 127)
    return rounded
