"""The work behind each method of `Library`: reading a store, deciding, and writing back."""

from typing import TYPE_CHECKING

from graph_and.util.startup import on_first_use

__all__ = [
    "answers",
    "changes",
    "corrections",
    "doubles",
    "evidence",
    "explain",
    "export",
    "large_load",
    "link",
    "load",
    "lookup",
    "overruled",
    "ranking",
    "report",
    "resolve",
    "review",
    "review_file",
    "search",
    "suggest",
    "train",
    "who",
]

if TYPE_CHECKING:
    from graph_and.library.steps import (
        answers,
        changes,
        corrections,
        doubles,
        evidence,
        explain,
        export,
        large_load,
        link,
        load,
        lookup,
        overruled,
        ranking,
        report,
        resolve,
        review,
        review_file,
        search,
        suggest,
        train,
        who,
    )
else:
    # Most steps bring SciPy, which `stats` should not wait for.
    __getattr__ = on_first_use(__name__, __all__)
