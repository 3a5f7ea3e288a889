"""Keeps a user's Cypher away from files, extensions, settings and procedures.

Writes to the graph are stopped by the database itself, in a read-only transaction. This refuses
what such a transaction still allows.
"""

import re

from graph_and.errors import StoreError

_QUOTED_OR_COMMENT = re.compile(
    r"""(?P<quoted> '(?:\\.|[^'\\])*' | "(?:\\.|[^"\\])*" | `[^`]*` ) | //[^\r\n]* | /\*.*?\*/""",
    re.VERBOSE | re.DOTALL,
)
_PREFIX = r"EXPLAIN\b|PROFILE\b|CYPHER(\s+\d+)?(\s+\w+\s*=\s*\w+)*\b"
_FIRST_CLAUSES = ("MATCH", "OPTIONAL", "WITH", "UNWIND", "RETURN", "CALL", "LET", "FILTER", "WHEN")
# Cypher 25 lets the parts of a UNION, a NEXT or a WHEN stand in braces.
_READING_START = re.compile(
    rf"(({_PREFIX})\s*){{0,3}}(\{{\s*)*({'|'.join(_FIRST_CLAUSES)})\b", re.IGNORECASE
)
_SERVER_OBJECTS = r"(SETTING|TRANSACTION|PROCEDURE|FUNCTION|DATABASE|USER|ROLE|PRIVILEGE|SERVER)S?"
_SCHEMA_PROCEDURES = (
    r"db\.(labels|relationshipTypes|propertyKeys|schema\.\w+)|show_tables|show_indexes|table_info"
)
_BUILT_IN_NAMESPACES = (
    r"date|datetime|localdatetime|localtime|time|duration|point|vector|coll|string"
)
_REFUSED = {
    # In Cypher 25 these can follow other clauses.
    rf"(?<![a-z_.$])(SHOW|TERMINATE)\s+(?!AS\b)(\w+\s+){{0,2}}({_SERVER_OBJECTS}|ALIAS(ES)?)\b": (
        "SHOW and TERMINATE concern the server"
    ),
    r"(\{|(?<![a-z_.$])(NEXT|THEN|ELSE|UNION|ALL|DISTINCT)\s)\s*USE\b\s*"
    r"(?!(AS|END|ELSE|WHEN|ORDER|LIMIT)\b)[a-z_`]": "USE leaves the library's database",
    r";": "give one statement at a time",
    r"(?<![a-z_])LOAD(?![a-z_])": "LOAD reads files or extensions",
    rf"(?<![a-z_])CALL(?![a-z_])(?!\s*([({{]|({_SCHEMA_PROCEDURES})\s*\())": (
        "CALL is only for subqueries and for procedures that show the schema"
    ),
    rf"`\s*\(|(?<![\w.`])(?!({_BUILT_IN_NAMESPACES}|db)\.)[\w`]+(\s*\.\s*[\w`]+)+\s*\(": (
        "functions from plug-ins are not available"
    ),
}


def checked_query(text: str) -> str:
    """The statement without its comments, if all that it does is read the graph."""
    # The databases disagree on where a comment ends, so neither is shown one.
    statement = _QUOTED_OR_COMMENT.sub(lambda found: found["quoted"] or " ", text)
    statement = statement.strip().removesuffix(";")
    if reason := _reason_to_refuse(statement):
        raise StoreError(f"A query may only read the graph: {reason}.")
    return statement


def _reason_to_refuse(statement: str) -> str | None:
    # Neo4j expands these before it parses, so one could stand for a quote or a keyword.
    if re.search(r"\\u[0-9a-f]{4}", statement, re.IGNORECASE):
        return r"write the character itself in place of a \u escape"
    code = _QUOTED_OR_COMMENT.sub(lambda found: found[0][0] * 2, statement)
    if not _READING_START.match(code):
        return (
            "start it with MATCH, OPTIONAL MATCH, WITH, UNWIND, RETURN, CALL, LET, FILTER or WHEN"
        )
    found = (why for pattern, why in _REFUSED.items() if re.search(pattern, code, re.IGNORECASE))
    return next(found, None)
