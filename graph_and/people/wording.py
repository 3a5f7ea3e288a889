"""Making a `Reason` of a sentence and the places that show it."""

from collections.abc import Iterable, Sequence

from graph_and.model.results.people import PaperOfReason, Reason
from graph_and.people.comparing import Mention

FOR, AGAINST = "for", "against"


def reason(speaks: str, kind: str, text: str, *places: Sequence[Mention]) -> Reason:
    """Each of the `places` starts with a mention on the one side, and one on the other."""
    papers = (
        PaperOfReason(id=each.paper_id, title=each.title, side=side, printed=each.printed)
        for place in places
        for side, each in zip(("one", "other"), place, strict=False)
    )
    return Reason(kind=kind, text=sentence(text), speaks=speaks, papers=tuple(papers))


def sentence(text: str) -> str:
    """With one full stop, even after an initial."""
    return text if text.endswith(".") else f"{text}."


def listing(items: Iterable[str], last: str = "and") -> str:
    *most, final = items
    return f"{', '.join(most)} {last} {final}" if most else final
