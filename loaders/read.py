"""The two ways in: files and `Paper` objects."""

from collections.abc import Iterable
from os import PathLike

from graph_and.loaders.reading import Reading
from graph_and.progress import Progress, silent
from graph_and.records import Paper


def read_files(
    paths: Iterable[str | PathLike[str]],
    *,
    strict: bool = False,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Reading:
    """Read JSON Lines and BibTeX files, plain or compressed, as one collection."""
    raise NotImplementedError


def read_papers(papers: Iterable[Paper], *, strict: bool = False) -> Reading:
    """Check and normalise papers as if they came from a file."""
    raise NotImplementedError
