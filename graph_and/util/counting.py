"""Numbers as they are printed: counts with their nouns, and spans of years."""

from collections.abc import Sequence


def count(number: int, one: str, many: str | None = None) -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def year_span(first: int | None, last: int | None) -> str:
    return "–".join(str(year) for year in dict.fromkeys([first, last]) if year)


def some_of(items: Sequence[str], most: int = 10) -> str:
    """The first few, and how many more there are."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + more
