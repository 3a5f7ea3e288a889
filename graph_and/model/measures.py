"""The measures by which people can be ranked."""

from graph_and.errors import InputError

MEASURES = ("papers", "citations", "h_index", "fractional", "first_author")


def measure_named(name: str) -> str:
    if (measure := name.lower().replace("-", "_")) not in MEASURES:
        raise InputError(f"There is no measure {name!r}. Choose from: {', '.join(MEASURES)}.")
    return measure
