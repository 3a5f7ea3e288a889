"""Large additions to Neo4j, where one transaction is run while the one before it commits.

They commit in order, so an interruption leaves what it would if they ran one at a time.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait

import neo4j
import polars as pl
from neo4j.exceptions import TransientError

from graph_and.store.engine import WriteBatch
from graph_and.store.neo4j.statements import by_ids, created_by, ends_of, returning_ids, run
from graph_and.store.statements import Statement

_AT_ONCE = 2
_PATIENCE_SECONDS = 10
_MOST_IDS_OF_A_LABEL = 1_500_000

NodeIds = defaultdict[str, dict[str, str]]
Step = tuple[Statement, pl.DataFrame]


class Pipeline:
    """Writes batches, and finds the nodes that it made by id, which is twice as quick as by key."""

    def __init__(self, open_session: Callable[[], neo4j.Session]) -> None:
        self._open_session = open_session
        self._ids: NodeIds = defaultdict(dict)

    def forget_ids(self) -> None:
        """Call this when nodes may be deleted, because Neo4j reuses their ids."""
        self._ids.clear()

    def add(self, batches: Iterable[WriteBatch], statements: dict[str, Statement]) -> None:
        under_way: deque[tuple[Future[None], WriteBatch]] = deque()
        earlier: list[Step] = []

        def finish_oldest() -> None:
            transaction, batch = under_way.popleft()
            transaction.result()
            batch.on_commit()

        with ThreadPoolExecutor(_AT_ONCE) as pool:
            for batch in batches:
                steps = [(statements[name], rows) for name, rows in batch.writes if len(rows)]
                early, late = _split_by_dependency(steps, earlier)
                if len(under_way) == _AT_ONCE:
                    finish_oldest()
                before = [transaction for transaction, _ in under_way]
                under_way.append((pool.submit(self._write, early, late, before), batch))
                earlier = steps
            while under_way:
                finish_oldest()

    def _write(self, early: list[Step], late: list[Step], before: list[Future[None]]) -> None:
        made = self._write_overlapping(early, late, before)
        if made is None:
            made = self._write_alone(early + late, before)
        for label, ids in made.items():
            if len(self._ids[label]) < _MOST_IDS_OF_A_LABEL:
                self._ids[label].update(ids)

    def _write_overlapping(
        self, early: list[Step], late: list[Step], before: list[Future[None]]
    ) -> NodeIds | None:
        """Run `early` while `before` commit. If they get in each other's way, roll back: None."""
        made: NodeIds = defaultdict(dict)
        with self._open_session() as session:
            transaction = session.begin_transaction()
            try:
                self._run(transaction, early, made)
            except TransientError:  # A deadlock, or too little memory for two.
                return None
            # Neo4j does not say which locks a commit takes: it may be waiting for ours.
            if wait(before, _PATIENCE_SECONDS).not_done:
                return None
            _require_committed(before)
            self._run(transaction, late, made)
            transaction.commit()
        return made

    def _write_alone(self, steps: list[Step], before: list[Future[None]]) -> NodeIds:
        _require_committed(before)
        made: NodeIds = defaultdict(dict)
        with self._open_session() as session, session.begin_transaction() as transaction:
            self._run(transaction, steps, made)
        return made

    def _run(self, transaction: neo4j.Transaction, steps: list[Step], made: NodeIds) -> None:
        for statement, rows in steps:
            if node := created_by(statement):
                ids = run(transaction, returning_ids(statement), rows).value()[0]
                made[node.label].update(zip(rows[node.column].to_list(), ids, strict=True))
                continue
            for variant, part in self._split_by_known_ids(statement, rows, made):
                if len(part):
                    run(transaction, variant, part).consume()

    def _split_by_known_ids(
        self, statement: Statement, rows: pl.DataFrame, made: NodeIds
    ) -> list[Step]:
        """The relationships whose ends have known ids, and those that must find them by key."""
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


def _require_committed(transactions: list[Future[None]]) -> None:
    for transaction in transactions:
        transaction.result()


def _split_by_dependency(steps: list[Step], earlier: list[Step]) -> tuple[list[Step], list[Step]]:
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
