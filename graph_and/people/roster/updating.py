"""What loading a staff list does to the members who are stored already."""

from collections.abc import Iterator
from dataclasses import dataclass

import polars as pl

from graph_and.loaders.io.log import quote
from graph_and.loaders.roster import RosterFile
from graph_and.model.members import IDENTIFIERS, MEMBERS, ROSTER, UNMATCHED
from graph_and.model.results.loading import Problem
from graph_and.names import compare, parse_name
from graph_and.names.resemblance import resemble


@dataclass(frozen=True)
class RosterUpdate:
    written: pl.DataFrame
    """The new and the changed, as `MEMBERS`."""
    added: int
    missing: pl.Series
    """The ids of the stored members whom the file lacks."""
    problems: tuple[Problem, ...]


def plan_roster(file: RosterFile, stored: pl.DataFrame, affiliation: str | None) -> RosterUpdate:
    """A column that the file lacks keeps its values. `affiliation` is for those who have none."""
    rows = file.members.with_columns(id=_stored_ids(file.members["id"], stored["id"]))
    rows = rows.join(stored, on="id", how="left", suffix="_before", maintain_order="left")
    lacking = [column for column in ROSTER if column not in file.filled]
    rows = rows.with_columns(pl.col(f"{column}_before").alias(column) for column in lacking)
    given = pl.lit(affiliation or None, pl.String)
    own = pl.col("affiliation")
    rows = rows.with_columns(
        pl.col(pl.List(pl.String)).fill_null([]),
        pl.col("status").fill_null(UNMATCHED),
        affiliation=pl.coalesce(given, own) if "affiliation" in lacking else own.fill_null(given),
    )
    renamed = dict(_renamed(rows))
    is_same_person = pl.col("id").is_in([id for id, is_alike in renamed.items() if is_alike])
    with_former = pl.concat_list("other_names", "name_before").list.unique(maintain_order=True)
    rows = rows.with_columns(
        other_names=pl.when(is_same_person).then(with_former).otherwise("other_names")
    )
    differs = pl.any_horizontal(
        pl.col(column).ne_missing(pl.col(f"{column}_before")) for column in ROSTER if column != "id"
    )
    absent = stored.join(rows, on="id", how="anti")
    warnings = [*_of_renaming(rows, renamed), *_of_sharing(rows, absent)]
    return RosterUpdate(
        written=rows.filter(differs).select(MEMBERS.names()),
        added=rows["name_before"].null_count(),
        missing=absent["id"],
        problems=tuple(Problem(file.name, *each, skipped=False) for each in sorted(warnings)),
    )


def _stored_ids(ids: pl.Series, stored: pl.Series) -> pl.Series:
    """A spreadsheet turns 00123 into 123, which is still that member."""

    def by_number(own: pl.Series, others: pl.Series) -> pl.DataFrame:
        left = own.filter(~own.is_in(others.implode())).to_frame("id")
        numbered = left.with_columns(number=pl.col("id").str.extract(r"^0*(\d+)$")).drop_nulls()
        return numbered.filter(pl.col("number").is_unique())

    pairs = by_number(ids, stored).join(by_number(stored, ids), on="number")
    return ids.replace(pairs["id"], pairs["id_right"])


def _renamed(rows: pl.DataFrame) -> Iterator[tuple[str, bool]]:
    """The members whose new name does not fit their old one, and whether the two are alike."""
    changed = rows.filter(pl.col("name") != pl.col("name_before"))
    for id, name, before in changed.select("id", "name", "name_before").iter_rows():
        if compare(parse_name(name), parse_name(before)) is None:
            yield id, resemble(name, before)


def _of_renaming(rows: pl.DataFrame, renamed: dict[str, bool]) -> Iterator[tuple[int, str]]:
    changed = rows.filter(pl.col("id").is_in(list(renamed)))
    for line, id, name, before in changed.select("line", "id", "name", "name_before").iter_rows():
        outcome = "that is now among their other names" if renamed[id] else "is the id right?"
        yield line, f"{quote(id)} is {quote(name)}, and was {quote(before)}; {outcome}"


def _of_sharing(rows: pl.DataFrame, absent: pl.DataFrame) -> Iterator[tuple[int, str]]:
    for column, kind in IDENTIFIERS.items():
        uses = pl.concat(
            [rows.select("id", column, "line"), absent.select("id", column)], how="diagonal"
        )
        shared = (
            uses.explode(column)
            .drop_nulls(column)
            .group_by(column)
            .agg(pl.max("line"), pl.col("id").sort())
            .filter(pl.col("id").list.len() > 1, pl.col("line").is_not_null())
        )
        for value, line, (one, other, *_) in shared.iter_rows():
            yield (
                line,
                f"{quote(one)} and {quote(other)} share the {kind} {value}, so it is not used",
            )
