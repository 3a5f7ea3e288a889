"""What is worth a first look in a resolved library."""

from collections.abc import Sequence
from dataclasses import replace
from heapq import nsmallest

import polars as pl

from graph_and.model.results.resolving import AmbiguousName, Summary, VariedPerson
from graph_and.people.naming import best_first, name_forms

_SHOWN = 5


def summarise(assignments: pl.DataFrame, forms: pl.DataFrame | None = None) -> Summary:
    """Count a library's authorships, and pick out its namesakes and name variants.

    `forms` is their `name_forms` table, if that is at hand.
    """
    forms = name_forms(assignments) if forms is None else forms
    varied = forms.filter("one_of_many")
    return Summary(
        papers=assignments["paper_id"].n_unique(),
        authorships=assignments.height,
        organisations=assignments.filter("organisation")["name"].n_unique(),
        people=forms.height - varied.height + varied["person_id"].n_unique(),
        unresolved=count_unresolved(assignments),
        ambiguous_names=_ambiguous_names(forms),
        varied_people=_varied_people(varied),
    )


def combined(parts: Sequence[Summary]) -> Summary:
    """The lists of summaries that have no name in common. The counts are only the first's."""
    names = (each for part in parts for each in part.ambiguous_names)
    people = (each for part in parts for each in part.varied_people)
    return replace(
        parts[0],
        ambiguous_names=tuple(
            nsmallest(_SHOWN, names, lambda n: (-n.people, -n.authorships, n.name))
        ),
        varied_people=tuple(
            nsmallest(_SHOWN, people, lambda p: (-len(p.forms), -p.authorships, p.id))
        ),
    )


def count_unresolved(assignments: pl.DataFrame) -> int:
    return int((assignments["person_id"].is_null() & ~assignments["organisation"]).sum())


def _ambiguous_names(forms: pl.DataFrame) -> tuple[AmbiguousName, ...]:
    return tuple(AmbiguousName(*row) for row in _most_forms(forms, "name").iter_rows())


def _varied_people(forms: pl.DataFrame) -> tuple[VariedPerson, ...]:
    people = []
    for person_id, _, authorships in _most_forms(forms, "person_id").iter_rows():
        names = tuple(best_first(forms.filter(person_id=person_id))["name"])
        people.append(VariedPerson(person_id, names[0], names, authorships))
    return tuple(people)


def _most_forms(forms: pl.DataFrame, key: str) -> pl.DataFrame:
    """The values of `key` that most rows share, with their counts of rows and of uses."""
    return (
        forms.group_by(key)
        .agg(pl.len(), pl.col("uses").sum())
        .filter(pl.col("len") > 1)
        .sort("len", "uses", key, descending=[True, True, False])
        .head(_SHOWN)
    )
