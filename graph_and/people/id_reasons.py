"""What their ids say about two sets of authorships, in plain words."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import polars as pl

from graph_and.methods.stray_ids import believed_ids
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.identifiers import BIRTH, MachineIds, machine_made_ids, printed_ids
from graph_and.model.results.people import PaperOfReason, Reason
from graph_and.people.wording import FOR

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
        self, reasons: tuple[Reason, ...], a: pl.DataFrame, b: pl.DataFrame, *, together: bool
    ) -> tuple[Reason, ...]:
        """The reasons about two sides, with a word on each id that was overruled."""
        counted = {
            id for side in (a, b) for ids in self.believed(side).values() for id in ids
        } | self.weighed(pl.concat([a, b]))

        def with_fate(reason: Reason) -> Reason:
            has_lost = (reason.speaks == FOR) != together
            if (
                has_lost
                and reason.papers
                and all(each.printed in counted for each in reason.papers)
            ):
                return replace(reason, text=f"{reason.text} That was overruled.")
            return reason

        return tuple(map(with_fate, reasons))

    def set_aside(
        self, authorships: pl.DataFrame, side: str, title_of: Callable[[str], str | None]
    ) -> Iterator[Reason]:
        """The misplaced ids of the side `one` or `other`."""
        rows = self._of(authorships).sort()
        for printed in self._printed:
            is_stray = printed[rows].is_not_null() & self._believed[printed.name][rows].is_null()
            for row in rows.filter(is_stray).head(_SHOWN):
                _, paper_id, position, name = self._rows.row(row)
                paper = PaperOfReason(
                    id=paper_id, title=title_of(paper_id), side=side, printed=printed[row]
                )
                yield Reason(
                    kind="identifier",
                    text=f"The {noun_of(printed.name)} {printed[row]} on {paper_id}:{position} "
                    f"({name}) was set aside: it is also on another author, and may be theirs.",
                    papers=(paper,),
                )

    def _of(self, side: pl.DataFrame) -> pl.Series:
        return self._rows.join(side, on=AUTHORSHIP_KEY, how="semi")["row"]


def noun_of(scheme: str) -> str:
    return {"orcid": "ORCID", BIRTH: "year of birth"}.get(scheme, "id")
