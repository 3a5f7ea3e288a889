"""Numbers as they are printed: counts with their nouns, and spans of years."""


def count(number: int, one: str, many: str | None = None) -> str:
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def year_span(first: int | None, last: int | None) -> str:
    return "–".join(str(year) for year in dict.fromkeys([first, last]) if year)
