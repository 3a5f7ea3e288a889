"""The works that a paper cites."""

from collections.abc import Iterable


def cited_work(authors: Iterable[str], year: object, title: str | None) -> str | None:
    """An item of `cited_works`: `Lee A; Ek B (2008) Tides`. A source may stand in for the title."""
    names = "; ".join(name for author in authors if (name := author.strip().replace(";", ",")))
    if not (names or title):
        return None
    return f"{names} ({year or 'n.d.'}) {title or ''}".strip()
