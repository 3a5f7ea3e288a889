"""Whether two records agree on where a paper appeared: venue, volume, issue and pages."""

import re
from typing import NamedTuple

from graph_and.ingest.venues import venues_agree
from graph_and.ingest.versions import Version


class PlaceAgreement(NamedTuple):
    """None is unknown."""

    venue: bool | None
    volume: bool | None
    issue: bool | None
    first_page: bool | None
    whole_range: bool
    """Both give the same run of pages, and not one from page 1, which only tells a length."""
    nearly_paged: bool
    """Both give a run of pages, with the same length or the same end."""

    @property
    def is_same(self) -> bool:
        if not self.first_page or self.volume is False:
            return False
        return self.whole_range or (self.issue is not False and bool(self.volume or self.venue))

    @property
    def differs(self) -> bool:
        return not self.is_same and False in (self.volume, self.issue, self.first_page)


def compare_places(one: Version, other: Version) -> PlaceAgreement:
    a, b = _page_numbers(one["pages"]), _page_numbers(other["pages"])
    are_ranges = len(a) == len(b) == 2
    first_page = a[0] == b[0] if a and b else None
    if first_page is False:
        # Sources number articles in their own ways, and page an early version from 1.
        are_pages = not any(each["pages"][0].isalpha() for each in (one, other))
        is_comparable = 1 not in (a[0], b[0]) if are_ranges else are_pages and len(a) == len(b)
        first_page = False if is_comparable else None
    is_provisional = _is_unpaged(one) or _is_unpaged(other)
    return PlaceAgreement(
        venue=venues_agree(one["venue"], other["venue"]),
        volume=None if is_provisional else _numbers_agree(one["volume"], other["volume"]),
        issue=None if is_provisional else _numbers_agree(one["issue"], other["issue"]),
        first_page=first_page,
        whole_range=are_ranges and a == b and a[0] != 1,
        nearly_paged=are_ranges and (a[1] == b[1] or a[1] - a[0] == b[1] - b[0]),
    )


def _is_unpaged(record: Version) -> bool:
    """EBSCO files a paper that is only online yet under the current issue, as `N.PAG`."""
    return "n.pag" in (record["pages"] or "").lower()


def _page_numbers(pages: str | None) -> list[int]:
    """The first page or the article number, and any last page. `317-20` ends at 320."""
    if not pages:
        return []
    numbers = [found[0] for part in pages.split("-")[:2] if (found := re.search(r"\d{1,18}", part))]
    if len(numbers) == 2:
        first, last = numbers
        numbers = [first, first[: max(len(first) - len(last), 0)] + last]
    return list(dict.fromkeys(map(int, numbers)))


def _numbers_agree(one: str | None, other: str | None) -> bool | None:
    """`10517 LNCS` is volume 10517, and `2017-January` is a date where a volume should be."""
    if not (one and other):
        return None
    a, b = (re.findall(r"\d{1,18}(?!\d|-[A-Za-z]{3})", text) for text in (one, other))
    return int(a[0]) == int(b[0]) if a and b else None
