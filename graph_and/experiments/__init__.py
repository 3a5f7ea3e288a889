"""Evaluation, synthetic collections, and methods side by side."""

from typing import TYPE_CHECKING

from graph_and.util.startup import on_first_use

__all__ = ["charts", "compare", "generate", "metrics", "simulate", "topics"]

if TYPE_CHECKING:
    from graph_and.experiments import charts, compare, generate, metrics, simulate, topics
else:
    # These bring SciPy and more, which other commands should not wait for.
    __getattr__ = on_first_use(__name__, __all__)
