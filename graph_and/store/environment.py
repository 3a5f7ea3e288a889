"""The stores' settings in environment variables."""

import math
import os

from graph_and.errors import InputError


def amount_in(variable: str, unit: str, default: float) -> float:
    """A number that is not negative, or `inf`."""
    text = os.environ.get(variable) or str(default)
    try:
        amount = float(text)
    except ValueError:
        amount = math.nan
    if not amount >= 0:
        raise InputError(f"{variable} must be a number of {unit}, not {text!r}.")
    return amount
