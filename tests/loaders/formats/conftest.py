"""The records in this folder are invented."""

import io

import polars as pl
import pytest

from graph_and.loaders.read import parse_files


@pytest.fixture(scope="session")
def columns():
    """Read text as a file, without merging its records: each column as a list, and `problems`."""

    def columns(text, **options):
        [file] = parse_files([io.BytesIO(text.encode())], **options)
        found = {"problems": [problem.cause for problem in file.log.problems]}
        if file.batches:
            found |= pl.concat(each.papers for each in file.batches).to_dict(as_series=False)
            found |= pl.concat(each.authorships for each in file.batches).to_dict(as_series=False)
        return found

    return columns


@pytest.fixture(scope="session")
def assert_columns(columns):
    def assert_columns(text, expected, **options):
        found = columns(text, **options)
        assert {name: found.get(name) for name in expected} == expected

    return assert_columns


@pytest.fixture(scope="session")
def assert_preference(columns):
    """Each of `sources` fills `field` in the absence of those before it, despite those after it.

    A source is a piece of a record, with `$` for its value. `write` makes a file of such pieces.
    """

    def assert_preference(write, field, sources):
        patterns = {"year": "{}", "pmid": "{}", "doi": "10.5555/{}", "email": "a{}@example.org"}
        patterns |= {"orcid": "0000-0002-1825-{}", "url": "https://example.org/{}"}
        values = [patterns.get(field, "v{}").format(2000 + n) for n in range(len(sources))]
        pieces = [each.replace("$", value) for each, value in zip(sources, values, strict=True)]
        for first, value in enumerate(values):
            [found] = columns(write(*reversed(pieces[first:])))[field]
            assert str(found) in (value, str([value])), sources[first]

    return assert_preference
