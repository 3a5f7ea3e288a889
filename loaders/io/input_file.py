"""An open file, as the formats see it."""

from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import cached_property
from itertools import chain
from pathlib import Path

from graph_and.errors import InputError
from graph_and.loaders.io import limits
from graph_and.loaders.io.decoding import Chunk, NotRecognisedError, decode
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.unpacking import FoundFile, Input, members
from graph_and.util.progress import Progress, silent

_HEAD_CHARACTERS = 1 << 21


class InputFile:
    """It can be gone through once: as `content`, `pieces`, `chunks` or `lines`."""

    def __init__(
        self,
        member: FoundFile,
        encoding: str | None,
        worker: ThreadPoolExecutor,
        columns: Mapping[str, str] | None,
    ) -> None:
        self.log, self.is_named = Log(member.name), member.is_named
        self.content, self.start = member.content, member.content.peek()
        self.columns = columns or {}
        """The user's own names for a table's columns."""
        self.tell_progress = member.tell_progress
        self._text = _read_ahead(
            decode(self.content, member.encoding or encoding, self.log), worker
        )

    @cached_property
    def _first(self) -> tuple[Chunk, str]:
        self.tell_progress()
        for chunk in self._text:
            if (text := chunk.text) and not text.isspace():
                return chunk, text[:_HEAD_CHARACTERS]
        raise NotRecognisedError(f"{self.log.file} is empty")

    @property
    def head(self) -> str:
        """The start of the text, by which a format recognises its files."""
        return self._first[1]

    @property
    def pieces(self) -> Iterator[Chunk]:
        """All the text, in which a very long line may be cut anywhere."""
        for chunk in chain([self._first[0]], self._text):
            yield chunk
            self.tell_progress()

    @property
    def chunks(self) -> Iterator[Chunk]:
        """All the text, in whole lines."""
        for chunk in self.pieces:
            if chunk.is_cut:
                raise limits.too_long(self.log.file, chunk.line + chunk.text.count("\n"))
            yield chunk

    @property
    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line with its number, and with its end."""
        for chunk in self.chunks:
            yield from chunk.numbered_lines


@contextmanager
def open_files(
    item: Input,
    encoding: str | None = None,
    progress: Progress = silent,
    columns: Mapping[str, str] | None = None,
) -> Iterator[Iterator[InputFile]]:
    """Each file in or behind an input. Whatever stops the reading is an `InputError`."""
    with closing(members(item, progress)) as found, ThreadPoolExecutor(max_workers=1) as worker:  # type: ignore[type-var]

        def files() -> Iterator[InputFile]:
            for member in found:
                yield InputFile(member, encoding, worker, columns)
                # Wait for the read-ahead, which must end before the file closes.
                worker.submit(lambda: None).result()

        yield files()


@contextmanager
def open_file(path: Input, encoding: str | None = None) -> Iterator[InputFile]:
    """One file, plain or compressed, or the first sheet of a workbook."""
    if isinstance(path, str | Path) and Path(path).is_dir():
        raise InputError(f"{path} is a folder: name a file in it")
    with open_files(path, encoding) as files:
        if (file := next(files, None)) is None:
            raise InputError(f"{path} is empty")
        yield file


def _read_ahead(chunks: Iterator[Chunk], worker: ThreadPoolExecutor) -> Iterator[Chunk]:
    """Decompress the next chunk while this one is parsed: the two take about as long."""
    coming = worker.submit(next, chunks, None)
    while chunk := coming.result():
        coming = worker.submit(next, chunks, None)
        yield chunk
