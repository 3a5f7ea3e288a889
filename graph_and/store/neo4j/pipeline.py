"""Large additions to Neo4j, where one transaction is run while the one before it commits.

They commit in order, so an interruption leaves what it would if they ran one at a time.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait

import neo4j
import polars as pl
from neo4j.exceptions import TransientError

from graph_and.store.engine import Writes
from graph_and.store.neo4j.statements import by_ids, created_by, ends_of, returning_ids, run
from graph_and.store.statements import Statement

_AT_ONCE = 2
_PATIENCE_SECONDS = 10
_MOST_IDS_OF_A_LABEL = 1_500_000

NodeIds = defaultdict[str, dict[str, str]]
Step = tuple[Statement, pl.DataFrame]


class Pipeline:
    """It finds the nodes that it has made by id, which is twice as quick as by key."""

    def __init__(self, open_session: Callable[[], neo4j.Session]) -> None:
        self._open_session = open_session
        self._ids: NodeIds = defaultdict(dict)

    def forget_ids(self) -> None:
        """Neo4j gives a deleted node's id to another."""
        self._ids.clear()

    def add(self, batches: Iterable[Writes], statements: dict[str, Statement]) -> None:
        under_way: deque[Future[None]] = deque()
        earlier: list[Step] = []
        with ThreadPoolExecutor(_AT_ONCE) as pool:
            for batch in batches:
                steps = [(statements[name], rows) for name, rows in batch if len(rows)]
                early, late = _around_new_nodes(steps, earlier)
                if len(under_way) == _AT_ONCE:
                    under_way.popleft().result()
                under_way.append(pool.submit(self._write, early, late, list(under_way)))
                earlier = steps
        for transaction in under_way:
            transaction.result()

    def _write(self, early: list[Step], late: list[Step], before: list[Future[None]]) -> None:
        with self._open_session() as session:
            made: NodeIds = defaultdict(dict)
            transaction = session.begin_transaction()
            try:
                self._run(transaction, early, made)
                # Neo4j does not say which locks a commit takes: it may be waiting for ours.
                must_yield = bool(wait(before, _PATIENCE_SECONDS).not_done)
            except TransientError:  # A deadlock, or too little memory for two.
                must_yield = True
            if must_yield:
                transaction.close()
            for earlier in before:
                earlier.result()
            if must_yield:
                transaction, made, late = (
                    session.begin_transaction(),
                    defaultdict(dict),
                    early + late,
                )
            self._run(transaction, late, made)
            transaction.commit()
        for label, ids in made.items():
            if len(self._ids[label]) < _MOST_IDS_OF_A_LABEL:
                self._ids[label].update(ids)

    def _run(self, transaction: neo4j.Transaction, steps: list[Step], made: NodeIds) -> None:
        for statement, rows in steps:
            if node := created_by(statement):
                ids = run(transaction, returning_ids(statement), rows).value()[0]
                made[node.label].update(zip(rows[node.column].to_list(), ids, strict=True))
                continue
            for variant, part in self._shortcuts(statement, rows, made):
                if len(part):
                    run(transaction, variant, part).consume()

    def _shortcuts(self, statement: Statement, rows: pl.DataFrame, made: NodeIds) -> list[Step]:
        """The relationships that can go by id, and then the rest."""
        ends = {}
        for label, column in ends_of(statement):
            new, old = made[label], self._ids[label]
            ids = [new.get(key) or old.get(key) for key in rows[column].to_list()]
            ends[column] = pl.Series(ids, dtype=pl.String)
        is_known = pl.DataFrame(ends).select(pl.all_horizontal(pl.all().is_not_null())).to_series()
        return [
            (by_ids(statement), rows.with_columns(**ends).filter(is_known)),
            (statement, rows.filter(~is_known)),
        ]


def _around_new_nodes(steps: list[Step], earlier: list[Step]) -> tuple[list[Step], list[Step]]:
    """What can be done at once, and the relationships that need a node of the `earlier` steps."""
    new = {key.label: rows[key.column] for each, rows in earlier if (key := created_by(each))}
    early, late = [], []
    for statement, rows in steps:
        needs = [
            pl.col(column).is_in(new[label].implode())
            for label, column in ends_of(statement)
            if label in new
        ]
        must_wait = pl.any_horizontal(False, *needs)
        early.append((statement, rows.filter(~must_wait)))
        late.append((statement, rows.filter(must_wait)))
    return early, [step for step in late if len(step[1])]
