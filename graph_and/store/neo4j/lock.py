"""One writer at a time on a Neo4j library.

The holder creates a node with a unique key, and never commits. Others who create it must wait,
and the server lets go as soon as the holder's connection ends, however that happens.
"""

from contextlib import suppress

import neo4j
from neo4j.exceptions import DriverError, Neo4jError

from graph_and.errors import StoreError
from graph_and.store.neo4j.errors import TIMEOUT_ADVICE, is_timeout
from graph_and.store.waiting import Wait

_ATTEMPT_SECONDS = 2
_NO_TIMEOUT = 0  # It overrides the server's db.transaction.timeout.
_BLOCKED = ("TransactionTimedOut", "LockClientStopped", "Terminated", "LockAcquisitionTimeout")


class ServerLock:
    def __init__(self, session: neo4j.Session, claim: str, location: str, wait: Wait) -> None:
        self._session, self._claim, self._location = session, claim, location
        try:
            wait.until(self._try_claim)
        except BaseException:
            self.release()
            raise

    def _try_claim(self) -> bool:
        """A time limit would also end the holding, so a first transaction only looks."""
        try:
            with self._session.begin_transaction(timeout=_ATTEMPT_SECONDS) as look:
                look.run(self._claim).consume()
                look.rollback()
            self._held = self._session.begin_transaction(timeout=_NO_TIMEOUT)
            self._held.run(self._claim).consume()
        except Neo4jError as error:
            if any(code in str(error.code) for code in _BLOCKED):
                return False
            raise
        return True

    def require(self) -> None:
        """Raise if the lock is lost. After a restart the driver would connect again without it."""
        try:
            self._held.run("RETURN 1").consume()
        except (Neo4jError, DriverError, OSError) as error:
            raise StoreError(self._why_lost(error)) from error

    def _why_lost(self, error: Exception) -> str:
        if is_timeout(error):
            return f"Lost the lock on the library at {self._location}: {TIMEOUT_ADVICE}"
        what = "Lost the connection to Neo4j at"
        if isinstance(error, Neo4jError) and "Terminated" in str(error.code):
            what = "The server ended the transaction that locks the library at"
        return f"{what} {self._location}. Nothing is half written: run the command again."

    def release(self) -> None:
        with suppress(Neo4jError, DriverError, OSError):  # Then the server has let go already.
            self._session.close()
