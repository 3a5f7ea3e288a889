"""The query collection under `cypher/queries/`."""

import re
from collections.abc import Mapping
from importlib.resources import files

from graph_and.errors import InputError
from graph_and.model.measures import measure_named
from graph_and.model.results.output import NamedQuery
from graph_and.names import fold

_FOLDER = files("graph_and.cypher") / "queries"


def queries_in(folder: str) -> dict[str, str]:
    """The text of each file in a folder of `cypher/`, in the order of their names."""
    texts = {
        file.name.removesuffix(".cypher"): file.read_text(encoding="utf-8")
        for file in (files("graph_and.cypher") / folder).iterdir()
        if file.is_file()
    }
    return dict(sorted(texts.items()))


def named_queries() -> dict[str, NamedQuery]:
    return {
        name: NamedQuery(
            name=name,
            question=text.partition("\n")[0].removeprefix("// "),
            parameters=tuple(dict.fromkeys(re.findall(r"\$(\w+)", text))),
            cypher=text,
        )
        for name, text in queries_in("queries").items()
    }


def prepared(name: str, given: Mapping[str, object], dialect: str) -> tuple[str, dict[str, object]]:
    """A named query's text for one engine, and its checked parameters."""
    queries = named_queries()
    if (query := queries.get(name.replace("_", "-"))) is None:
        raise InputError(f"There is no query {name!r}. Choose from: {', '.join(queries)}.")
    defaults = _defaults(query)
    if {*defaults, *given} != set(query.parameters):
        needs = " ".join(f"--param {each}=..." for each in query.parameters) or "no parameters"
        raise InputError(f"The query {query.name} takes {needs}")
    values: dict[str, object] = {
        key: _value(key, str(value), is_number=defaults.get(key, "").isdecimal())
        for key, value in {**defaults, **given}.items()
    }
    if dialect == "neo4j":
        return query.cypher, values
    variant = _FOLDER / dialect / f"{query.name}.cypher"
    text = variant.read_text(encoding="utf-8") if variant.is_file() else query.cypher
    return text.replace(":GraphAnd", ":").replace("toLower(", "lower("), values


def _defaults(query: NamedQuery) -> dict[str, str]:
    line = re.search(r"^// By default: (.*)", query.cypher, re.MULTILINE)
    return dict(re.findall(r"(\w+)=(\w+)", line[1])) if line else {}


def _value(key: str, text: str, *, is_number: bool) -> str | int:
    if is_number:
        if not re.fullmatch(r"[0-9]{1,9}", text):
            raise InputError(f"The parameter {key} must be a whole number, not {text!r}.")
        return int(text)
    if key == "by":
        return measure_named(text)
    # Cypher can strip accents, but not transliterate.
    return fold(text) if key == "name" else text
