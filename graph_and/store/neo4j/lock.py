"""One run at a time on a Neo4j library.

The holder creates a node with a unique key, and never commits. Others who create it must wait,
and the server lets go as soon as the holder's connection ends, however that happens.
"""

from contextlib import suppress

import neo4j
from neo4j.exceptions import DriverError, Neo4jError

from graph_and.errors import StoreError

_PATIENCE_SECONDS = 2
_GAVE_UP = ("TransactionTimedOut", "LockClientStopped", "Terminated", "LockAcquisitionTimeout")


class ServerLock:
    def __init__(self, session: neo4j.Session, claim: str, location: str) -> None:
        self._session, self._location = session, location
        try:
            # A time limit would also end the holding, so a first try only looks.
            for timeout in _PATIENCE_SECONDS, 0:
                self._held = session.begin_transaction(timeout=timeout)
                self._held.run(claim).consume()
                if timeout:
                    self._held.rollback()
        except BaseException as error:
            self.release()
            if isinstance(error, Neo4jError) and any(each in str(error.code) for each in _GAVE_UP):
                raise StoreError(
                    f"The library at {location} is in use by another run. "
                    "Try again when that has finished."
                ) from None
            raise

    def require(self) -> None:
        """After a restart the driver would connect again, and write without the lock."""
        try:
            self._held.run("RETURN 1").consume()
        except (Neo4jError, DriverError, OSError) as error:
            raise StoreError(
                f"Lost the connection to Neo4j at {self._location}. Nothing is half written: "
                "run the command again."
            ) from error

    def release(self) -> None:
        with suppress(Neo4jError, DriverError, OSError):  # Then the server has let go already.
            self._session.close()
