"""Finding the people in a user's own Neo4j graph."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.errors import InputError, NoLibraryError
from graph_and.library import steps
from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike, read_cypher
from graph_and.model.results.linking import LinkResult, LinkWrites
from graph_and.store import Store, is_server
from graph_and.store.link_queries import LinkQuery, shipped_queries

if TYPE_CHECKING:
    from graph_and.methods import Method
    from graph_and.store.neo4j.user_graph import UserGraph

_CYPHER = re.compile(r"\b(MATCH|RETURN)[\s(]", re.IGNORECASE)


class LinkMethods(Base):
    def link(
        self,
        address: str,
        *,
        query: PathLike | Iterable[PathLike],
        replace: bool = False,
        strict: bool = False,
        method: str | Method = "auto",
        model: PathLike | None = None,
        settings: Mapping[str, object] | None = None,
        jobs: int | None = None,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
    ) -> LinkResult:
        """Read the papers in your own Neo4j graph, resolve them here, and write the people back.

        Only people and their relationships are written, and on a later call only what has changed.

        Args:
            address: The graph's `bolt://` or `neo4j://` address. It cannot be this library's.
            query: What reads the papers: a file, a name from `link_queries`, or Cypher. One, or
                several whose papers share their people.
            replace: Go on although another library wrote the graph's people, or although most of
                the papers that were linked are no longer returned.
            strict: Raise `InputError` and change nothing if any paper is bad. By default a bad
                paper is skipped and reported.
            method: A method's name, or an object from `graph_and.methods`.
            model: A model file from `train`, or for `hac` from `topics`.
            settings: The method's settings, by name.
            jobs: How many threads to use. By default one for each core.
            username: The graph's user. By default `NEO4J_USERNAME`, and then `neo4j`.
            password: That user's password. By default `NEO4J_PASSWORD`.
            database: The graph's database. By default `NEO4J_DATABASE`, and then the home database.
        """
        queries = _read_queries(query)
        chosen = steps.resolve.choose_method(method, as_path(model), None, settings, jobs, None)
        with self._graph(address, username, password, database) as graph:
            if is_server(self._db):
                with self._graph(str(self._db), **self._login) as own:
                    steps.link.require_another_database(graph, own)
            self._check_store()
            with graph.locked():
                link = steps.link.read_link(graph, queries, self._progress, strict=strict)
                if not replace:
                    link.require_same_library(self._open_if_there())
                with self._writing(create=True) as store:
                    resolver = steps.resolve.Resolver(store, chosen, jobs, self._progress)
                    return link.run(resolver, may_replace=replace)

    def unlink(
        self,
        address: str,
        *,
        username: str | None = None,
        password: str | None = None,
        database: str | None = None,
    ) -> LinkWrites:
        """Take all that `link` wrote out of a graph. It opens no library.

        Args:
            address: The graph's `bolt://` or `neo4j://` address.
            username: The graph's user. By default `NEO4J_USERNAME`, and then `neo4j`.
            password: That user's password. By default `NEO4J_PASSWORD`.
            database: The graph's database. By default `NEO4J_DATABASE`, and then the home database.
        """
        with self._graph(address, username, password, database) as graph, graph.locked():
            return graph.remove_people()

    def link_queries(self) -> dict[str, str]:
        """The Cypher for the usual shapes of graph, by name. It opens no store."""
        return shipped_queries()

    def _graph(
        self, address: str, username: str | None, password: str | None, database: str | None
    ) -> UserGraph:
        from graph_and.store.neo4j.user_graph import UserGraph

        # A file needs no login, so one that was given with it can only be meant for the graph.
        login = {} if is_server(self._db) else self._login
        return UserGraph(
            address,
            self._progress,
            username or login.get("username"),
            password or login.get("password"),
            database or login.get("database"),
        )

    def _open_if_there(self) -> Store | None:
        try:
            return self._open()
        except NoLibraryError:
            return None


def _read_queries(given: PathLike | Iterable[PathLike]) -> list[LinkQuery]:
    queries = [given] if isinstance(given, str | os.PathLike) else list(dict.fromkeys(given))
    if not queries:
        raise InputError("Give a query that reads the graph's papers.")
    return [_read_query(query, number) for number, query in enumerate(queries, start=1)]


def _read_query(query: PathLike, number: int) -> LinkQuery:
    if isinstance(query, str) and re.fullmatch(r"[\w-]+", query):
        shipped = shipped_queries()
        if query not in shipped:
            raise InputError(
                f"There is no query {query!r}. Give a file, or one of: {', '.join(shipped)}."
            )
        return LinkQuery(query, shipped[query])
    if isinstance(query, str) and _CYPHER.search(query) and not query.endswith(".cypher"):
        return LinkQuery(f"<query {number}>", query)
    cypher = read_cypher(Path(query))
    if not cypher.strip():
        raise InputError(f"{query} is empty.")
    return LinkQuery(str(query), cypher)
