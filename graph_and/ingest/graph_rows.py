"""The rows of a user's query as records, each with the nodes that it came from."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple, NoReturn

from graph_and.errors import InputError
from graph_and.loaders.batch import AUTHORSHIP_FLAGS, AUTHORSHIP_TEXTS
from graph_and.loaders.io.log import Log, quote
from graph_and.store.neo4j.user_query import GraphNode

Row = dict[str, Any]

_AUTHOR_FIELDS = ("affiliations", *AUTHORSHIP_TEXTS, *AUTHORSHIP_FLAGS)
_AUTHOR_COLUMNS = ("author", "position", *_AUTHOR_FIELDS)


class GraphAuthor(NamedTuple):
    node: str | None
    position: int | None
    fields: Row


@dataclass
class GraphPaper:
    line: int
    """The number of its first row."""
    node: str
    fields: Row
    authors: list[GraphAuthor] = field(default_factory=list)
    has_positions: bool = False
    """The query returns them, even if they are null."""


class RowReader:
    """Reads one query's rows. Whatever could give people to the wrong node is an error.

    A loose pattern also finds what graph-and wrote. So the nodes in `library_papers` are not taken
    for papers, nor those in `linked_people` for authors.
    """

    def __init__(
        self, log: Log, library_papers: Container[str], linked_people: Container[str]
    ) -> None:
        self._log, self._library_papers, self._linked_people = log, library_papers, linked_people
        self.ids: dict[int, object] = {}
        """Each paper's id as it was returned, by its `line`."""

    def papers(self, rows: Iterator[Row]) -> Iterator[GraphPaper]:
        first = next(rows, None)
        if first is None:
            self._fail("the query returned nothing. Check its labels and relationship types.")
        self._check_columns(first)
        read = self._one_row_each if "authors" in first else self._gathered
        for paper in read(self._users_own(chain([first], rows))):
            paper.authors = self._in_order(paper)
            yield paper
        if not self.ids:
            self._fail("the query returned only the papers of a graph-and library.")

    def _check_columns(self, row: Row) -> None:
        needs = {
            "paper": "the paper's node, or its elementId",
            "id": "a key that the paper keeps",
            "authors": "a list; or give a row for each authorship, with name or author",
        }
        present = {*row, "authors"} if row.keys() & {"name", "author"} else set(row)
        for column, meaning in needs.items():
            if column not in present:
                self._fail(
                    f"the query must return the column {column} ({meaning}). "
                    f"It returns {', '.join(row)}."
                )

    def _users_own(self, rows: Iterable[Row]) -> Iterator[GraphPaper]:
        for line, row in enumerate(rows, start=1):
            paper = GraphPaper(line, "", row)
            node = self._element_id(paper, "paper", row.pop("paper"))
            if node is None:
                self._fail("it has no node in the column paper.", paper)
            if node in self._library_papers:
                self._log.warn_once(0, "the papers of a graph-and library are passed over")
                continue
            if not isinstance(row["id"], str | int | float) or not str(row["id"]).strip():
                self._fail(
                    f"a paper needs text or a number as its id, not {quote(row['id'])}.", paper
                )
            paper.node = node
            yield paper

    def _one_row_each(self, papers: Iterable[GraphPaper]) -> Iterator[GraphPaper]:
        lines: dict[str, int] = {}
        for paper in papers:
            if (earlier := lines.setdefault(paper.node, paper.line)) != paper.line:
                self._fail(
                    f"its node is in row {earlier} too. With the column authors, return one row "
                    "for each paper.",
                    paper,
                )
            self.ids[paper.line] = paper.fields["id"]
            given = paper.fields.pop("authors")
            for author in given if isinstance(given, list) else [given]:
                self._add_author(paper, author)
            yield paper

    def _gathered(self, rows: Iterable[GraphPaper]) -> Iterator[GraphPaper]:
        """From a row for each authorship, in any order."""
        papers: dict[str, GraphPaper] = {}
        for row in rows:
            author = {name: row.fields.pop(name) for name in _AUTHOR_COLUMNS if name in row.fields}
            paper = papers.setdefault(row.node, row)
            for name, value in row.fields.items():
                earlier = paper.fields[name]
                if value != earlier and repr(value) != repr(earlier):  # NaN differs from itself.
                    self._fail(
                        f"its {name} is {quote(value)}, but {quote(earlier)} in row {paper.line}, "
                        "which has the same node.",
                        row,
                    )
            self.ids[paper.line] = paper.fields["id"]
            self._add_author(paper, author)
        yield from papers.values()

    def _add_author(self, paper: GraphPaper, given: object) -> None:
        if isinstance(given, GraphNode):
            given = {"node": given}
        elif given is None or isinstance(given, str):
            paper.authors.append(GraphAuthor(None, None, {"name": given}))
            return
        if not isinstance(given, dict):
            self._fail(f"an author must be a name, a map or a node, not {quote(given)}.", paper)
        node = given.pop("node", None) or given.pop("author", None)
        if isinstance(node, GraphNode) and "name" not in given:
            given = {name: node.properties.get(name) for name in _AUTHOR_FIELDS} | given
        element_id = self._element_id(paper, "an author's node", node)
        # OPTIONAL MATCH gives a paper without authors one that is all null.
        is_nobody = node is None and all(value is None for value in given.values())
        if not is_nobody and not (element_id and element_id in self._linked_people):
            paper.has_positions |= "position" in given
            position = self._position(paper, given.pop("position", None))
            paper.authors.append(GraphAuthor(element_id, position, given))

    def _element_id(self, paper: GraphPaper, what: str, node: object) -> str | None:
        if isinstance(node, GraphNode):
            return node.element_id
        if node is not None and not isinstance(node, str):
            self._fail(f"{what} must be a node or its elementId, not {quote(node)}.", paper)
        return node

    def _position(self, paper: GraphPaper, given: object) -> int | None:
        if given is None:
            return None
        digits = str(given).strip().removesuffix(".0")  # LOAD CSV leaves numbers as text.
        if not (digits.isdecimal() and len(digits) < 19):
            self._fail(f"an author's position must be a whole number, not {quote(given)}.", paper)
        return int(digits)

    def _in_order(self, paper: GraphPaper) -> list[GraphAuthor]:
        """By position, each once. A query that returns no positions gives the order itself."""
        placed: list[GraphAuthor] = []
        authors = sorted(paper.authors, key=_rank) if paper.has_positions else paper.authors
        unplaced = [author for author in authors if author.position is None]
        for author in authors[: len(authors) - len(unplaced)]:
            if placed and _rank(author) == _rank(placed[-1]):
                self._check_repeat(paper, author, placed[-1])
            else:
                placed.append(author)
        positions = {author.position for author in placed if author.position is not None}
        if paper.has_positions and len(positions) < len(placed) + len(unplaced):
            self._log.warn(paper.line, "authors lack a position or share one, so names order them")
        nodes = [author.node for author in unplaced if author.node]
        if len(set(nodes)) < len(nodes):
            self._log.warn(paper.line, "an author's node comes twice, and is taken for two authors")
        numbered = enumerate(unplaced, start=max(positions, default=0) + 1)
        return placed + [author._replace(position=number) for number, author in numbered]

    def _check_repeat(self, paper: GraphPaper, author: GraphAuthor, earlier: GraphAuthor) -> None:
        name = quote(author.fields.get("name"))
        if author != earlier:
            self._fail(
                f"{name} comes twice at one position, with different details. Return each "
                "authorship once, with several addresses as a list in affiliations.",
                paper,
            )
        self._log.warn(paper.line, f"{name} comes twice at one position, and is taken once")

    def _fail(self, cause: str, paper: GraphPaper | None = None) -> NoReturn:
        if paper is None:
            raise InputError(f"{self._log.file}: {cause}")
        raise row_error(self._log.file, paper.line, paper.fields["id"], cause)


def row_error(query: str, line: int, paper_id: object, cause: str) -> InputError:
    paper = f"paper {quote(paper_id)}: " if isinstance(paper_id, str | int) else ""
    return InputError(f"{query}, row {line}: {paper}{cause}")


def _rank(author: GraphAuthor) -> tuple[bool, int, str, str]:
    name = str(author.fields.get("name"))
    return author.position is None, author.position or 0, name, author.node or ""
