"""Reading what the roster and the corrections say of who the members are."""

from dataclasses import dataclass
from functools import cached_property

import polars as pl

from graph_and.library.steps.statuses import rejected
from graph_and.model.collection import AUTHORSHIP, AUTHORSHIP_KEY
from graph_and.people.kinds import CONFIRM, LINK, PAIRS, PLACEMENTS, REJECT, UNLINK
from graph_and.people.roster.claims import CLAIMS, find_claims, has_evidence
from graph_and.people.roster.linking import Settled
from graph_and.people.standing import OLDEST_FIRST, standing
from graph_and.store import Store


@dataclass(frozen=True)
class MemberEvidence:
    store: Store
    members: pl.DataFrame
    """The whole roster, as `MEMBERS`."""
    corrections: pl.DataFrame

    def claims_on(self, papers: pl.Series) -> pl.DataFrame:
        if not has_evidence(self.members):
            return CLAIMS.to_frame()
        return self.claims_in(self.store.members.read_bylines(papers))

    def claims_in(self, bylines: pl.DataFrame) -> pl.DataFrame:
        """The members' `CLAIMS`, but for those that a user has overruled."""
        claims = find_claims(self.members, bylines)
        if claims.is_empty() or self.corrections.is_empty():
            return claims
        claims = claims.join(self.refusals, on=["member_id", *AUTHORSHIP_KEY], how="anti")
        placed = standing(self.corrections).filter(kind=CONFIRM, side=0)
        placed = placed.join(claims, on=AUTHORSHIP_KEY, how="semi").select(AUTHORSHIP_KEY)
        owners = placed.join(self.store.read_decisions(placed["paper_id"]), on=AUTHORSHIP_KEY).join(
            self.members.select("person_id", owner="id"), on="person_id"
        )
        lost = claims.join(owners, on=AUTHORSHIP_KEY).filter(pl.col("owner") != pl.col("member_id"))
        return claims.join(lost, on=["member_id", *AUTHORSHIP_KEY], how="anti")

    @cached_property
    def refusals(self) -> pl.DataFrame:
        """The authorships that are not a `member_id`'s by a user's word, in the correction `id`."""
        columns = "member_id", *AUTHORSHIP_KEY, "id"
        links = self.members.select("person_id", member_id="id")
        of_people = rejected(self.store, self.corrections).join(links, on="person_id")
        marks = self.corrections.filter(pl.col("kind").is_in([LINK, UNLINK])).sort(OLDEST_FIRST)
        latest = marks.unique(["one", *AUTHORSHIP_KEY], keep="last").rename({"one": "member_id"})
        return pl.concat(each.select(columns) for each in (of_people, latest.filter(kind=UNLINK)))

    def by_hand(self, ids: pl.Series) -> pl.DataFrame:
        """The latest `kind`, link or unlink, of these `member_id`s with each `person_id`.

        A correction means whoever now has most of its authorships. The oldest come first.
        """
        marks = self.corrections.filter(
            pl.col("kind").is_in([LINK, UNLINK]), pl.col("one").is_in(ids.implode())
        )
        held = marks.join(self.store.read_decisions(marks["paper_id"]), on=AUTHORSHIP_KEY)
        # Someone who has lost most of their papers to a rejection is still that person.
        left = standing(self.corrections).filter(kind=REJECT, side=0).select(AUTHORSHIP)
        stays = ~AUTHORSHIP.is_in(left.to_series().implode())
        return (
            held.sort(AUTHORSHIP_KEY)
            .sort(stays.sum().over("id", "person_id"), descending=True, maintain_order=True)
            .unique("id", keep="first")
            .sort(OLDEST_FIRST)
            .unique(["one", "person_id"], keep="last", maintain_order=True)
            .select("kind", "person_id", member_id="one")
        )

    def settled(self, members: pl.DataFrame, said: pl.DataFrame, held: pl.DataFrame) -> Settled:
        """For linking some members, whose rows of `by_hand` are `said`, among the people `held`."""
        latest = said.unique("member_id", keep="last", maintain_order=True).filter(kind=LINK)
        unlinked = said.filter(kind=UNLINK)
        rules = self.corrections.filter(pl.col("kind").is_in([*PAIRS, *PLACEMENTS]))
        others = self.members.join(members, on="id", how="anti")
        return Settled(
            by_hand=dict(latest.select("member_id", "person_id").iter_rows()),
            refused=frozenset(unlinked.select("member_id", "person_id").iter_rows()),
            corrected=frozenset(held.join(rules, on=AUTHORSHIP_KEY, how="semi")["person_id"]),
            taken=frozenset(others["person_id"].drop_nulls()),
        )
