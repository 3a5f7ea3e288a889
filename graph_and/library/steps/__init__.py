"""The work behind each method of `Library`: reading a store, deciding, and writing back."""

from typing import TYPE_CHECKING

from graph_and.util.startup import on_first_use

__all__ = [
    "answers",
    "bookmarks",
    "changes",
    "corrections",
    "doubles",
    "drafts",
    "evidence",
    "explain",
    "export",
    "large_load",
    "link",
    "load",
    "lookup",
    "member_list",
    "overruled",
    "publications",
    "ranking",
    "report",
    "resolve",
    "review",
    "review_file",
    "roster",
    "search",
    "suggest",
    "train",
    "who",
    "withdrawal",
]

if TYPE_CHECKING:
    from graph_and.library.steps import (
        answers,
        bookmarks,
        changes,
        corrections,
        doubles,
        drafts,
        evidence,
        explain,
        export,
        large_load,
        link,
        load,
        lookup,
        member_list,
        overruled,
        publications,
        ranking,
        report,
        resolve,
        review,
        review_file,
        roster,
        search,
        suggest,
        train,
        who,
        withdrawal,
    )
else:
    # Most steps bring SciPy, which `stats` should not wait for.
    __getattr__ = on_first_use(__name__, __all__)
