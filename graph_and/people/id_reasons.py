"""What their ids say about two sets of authorships, in plain words."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import polars as pl

from graph_and.methods.stray_ids import believed_ids
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.identifiers import BIRTH, MachineIds, machine_made_ids, printed_ids
from graph_and.model.results.people import PaperOfReason, Reason
from graph_and.people.wording import AGAINST, FOR

_SHOWN = 3


class IdFacts:
    """The ids of some whole bylines, as a run with this `machine_ids` setting takes them."""

    def __init__(self, authorships: pl.DataFrame, machine_ids: MachineIds) -> None:
        self._rows = authorships.select(*AUTHORSHIP_KEY, "name").with_row_index("row")
        self._printed = printed_ids(authorships, machine_ids=machine_ids is True)
        self._believed = believed_ids(authorships, machine_ids=machine_ids is True)
        self._weighed = machine_made_ids(authorships) if machine_ids == "weigh" else []

    def believed(self, side: pl.DataFrame) -> dict[str, set[str]]:
        """For each trusted scheme, `orcid` first, the side's ids that were not set aside."""
        return {ids.name: set(ids.drop_nulls()) for ids in self._believed[self._of(side)]}

    def weighed(self, side: pl.DataFrame) -> set[str]:
        """The side's ids that a machine made, if they count as evidence."""
        rows = self._of(side)
        return {id for ids in self._weighed for id in ids[rows].drop_nulls()}

    def with_fates(
        self,
        reasons: tuple[Reason, ...],
        sides: tuple[pl.DataFrame, pl.DataFrame],
        title_of: Callable[[str], str | None],
        *,
        together: bool,
    ) -> Iterator[Reason]:
        """The reasons about two sides, with a word on each id that was set aside or overruled."""
        outcome, strays = FOR if together else AGAINST, set()
        for side, authorships in zip(("one", "other"), sides, strict=True):
            for number, (scheme, id, paper, position, name) in enumerate(self._strays(authorships)):
                strays.add((paper, id))
                if number < _SHOWN:
                    text = (
                        f"The {noun_of(scheme)} {id} on {paper}:{position} ({name}) was set aside: "
                        "it is also on another author, and may be theirs."
                    )
                    place = PaperOfReason(id=paper, title=title_of(paper), side=side, printed=id)
                    yield Reason(kind="identifier", text=text, speaks=outcome, papers=(place,))
        both = pl.concat(sides)
        counted = self.weighed(both).union(*self.believed(both).values())
        for reason in reasons:
            if any((paper.id, paper.printed) in strays for paper in reason.papers):
                continue
            is_on_ids = reason.papers and all(paper.printed in counted for paper in reason.papers)
            has_lost = is_on_ids and reason.speaks != outcome
            yield replace(reason, text=f"{reason.text} That was overruled.") if has_lost else reason

    def _strays(self, side: pl.DataFrame) -> Iterator[tuple[str, str, str, int, str]]:
        """The scheme and the id, and the paper, position and name that have it."""
        rows = self._of(side)
        for printed in self._printed:
            is_stray = printed[rows].is_not_null() & self._believed[printed.name][rows].is_null()
            strays = self._rows[rows.filter(is_stray)].sort(AUTHORSHIP_KEY)
            for row, paper, position, name in strays.iter_rows():
                yield printed.name, printed[row], paper, position, name

    def _of(self, side: pl.DataFrame) -> pl.Series:
        return self._rows.join(side, on=AUTHORSHIP_KEY, how="semi")["row"]


def noun_of(scheme: str) -> str:
    return {"orcid": "ORCID", BIRTH: "year of birth"}.get(scheme, "id")
