"""Counts and Cypher."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path

from graph_and.library.base import Base
from graph_and.library.inputs import PathLike, read_cypher
from graph_and.model.results.output import Counts, NamedQuery, QueryResult
from graph_and.store.named_queries import named_queries, prepared


class QueryMethods(Base):
    def stats(self) -> Counts:
        """Count papers, authorships, people and unresolved authorships."""
        return self._open().counts()

    def query(
        self, cypher: PathLike, *, parameters: Mapping[str, object] | None = None
    ) -> QueryResult:
        """Run read-only Cypher.

        Args:
            cypher: A statement or the name of one of `queries`, as a string, or a file, as a
                `Path`.
            parameters: The value of each `$name` in the statement.
        """
        text = cypher if isinstance(cypher, str) else read_cypher(Path(cypher))
        values = dict(parameters or {})
        if re.fullmatch(r"[\w-]+", text):
            return self._open().query(*prepared(text, values, self._open().dialect))
        return self._open().query(text, values)

    def queries(self) -> list[NamedQuery]:
        """The query collection. It opens no store."""
        return list(named_queries().values())
