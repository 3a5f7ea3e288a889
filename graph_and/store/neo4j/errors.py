"""The driver's errors, in words that a user can act on."""

from neo4j.exceptions import AuthError, Neo4jError, ServiceUnavailable, SessionExpired

TIMEOUT_ADVICE = (
    "the server's transaction timeout ended a transaction. Nothing is half written: raise "
    "db.transaction.timeout on the server, or set it to 0, and run the command again."
)


def is_timeout(error: Exception) -> bool:
    """A transaction that timed out while it waited for a lock has another code, and says why."""
    if not isinstance(error, Neo4jError):
        return False
    return "TransactionTimedOut" in str(error.code) or "specified timeout" in str(error.message)


def reason(error: Exception) -> str:
    if isinstance(error, AuthError):
        return "Neo4j refused the user name or password. Check NEO4J_USERNAME and NEO4J_PASSWORD."
    if is_timeout(error):
        return TIMEOUT_ADVICE
    if isinstance(error, ServiceUnavailable | SessionExpired | OSError):
        return "cannot reach Neo4j there. Check the address, and that the server is running."
    message = error.message if isinstance(error, Neo4jError) else None
    return (message or str(error)).partition("\n")[0][:300]
