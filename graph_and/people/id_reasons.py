"""What their ids say about two sets of authorships, in plain words."""

from collections.abc import Iterator

import polars as pl

from graph_and.methods.stray_ids import believed_ids
from graph_and.model.collection import AUTHORSHIP_KEY
from graph_and.model.identifiers import BIRTH, MachineIds, machine_made_ids, printed_ids
from graph_and.model.results.people import Reason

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

    def describe_weighed(self, a: pl.DataFrame, b: pl.DataFrame) -> str:
        own, others = self.weighed(a), self.weighed(b)
        if own and own == others:
            return f"The source gives both the id {_some(own)}"
        return f"The source gives one {_some(own)}, and the other {_some(others)}"

    def overruled(self, a: pl.DataFrame, b: pl.DataFrame, *, together: bool) -> Iterator[Reason]:
        """The sides' ids that were set aside, and those that differ within one person."""
        rows = pl.concat([self._of(a), self._of(b)]).sort()
        for printed in self._printed:
            is_stray = printed[rows].is_not_null() & self._believed[printed.name][rows].is_null()
            for row in rows.filter(is_stray).head(_SHOWN):
                _, paper_id, position, name = self._rows.row(row)
                yield Reason(
                    kind="identifier",
                    text=f"The {noun_of(printed.name)} {printed[row]} on {paper_id}:{position} "
                    f"({name}) was set aside: it is also on another author, and may be theirs",
                )
        theirs = self.believed(b)
        for scheme, own in self.believed(a).items():
            if together and own and theirs[scheme] and not own & theirs[scheme]:
                yield Reason(
                    kind="identifier",
                    text=f"One has the {noun_of(scheme)} {min(own)} and the other "
                    f"{min(theirs[scheme])}, which was overruled",
                )

    def outranked(self, a: pl.DataFrame, b: pl.DataFrame) -> Iterator[Reason]:
        """For two sides that a rule keeps apart, any source profile that they share."""
        if shared := self.weighed(a) & self.weighed(b):
            text = f"The source gives both the id {_some(shared)}, which was overruled"
            yield Reason(kind="identifier", text=text)

    def _of(self, side: pl.DataFrame) -> pl.Series:
        return self._rows.join(side, on=AUTHORSHIP_KEY, how="semi")["row"]


def noun_of(scheme: str) -> str:
    return {"orcid": "ORCID", BIRTH: "year of birth"}.get(scheme, "id")


def _some(ids: set[str]) -> str:
    more = f" and {len(ids) - _SHOWN} more" if len(ids) > _SHOWN else ""
    return ", ".join(sorted(ids)[:_SHOWN]) + more
