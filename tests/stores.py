"""Marks that narrow the fixture `db`, for tests of what is decided rather than how it is stored.

A library in memory runs the embedded store's statements without its checkpoints, which take a
third of a small test's time.
"""

import pytest

in_memory = pytest.mark.parametrize("db", ["memory"], indirect=True)


def first_on_each_store(argument, cases):
    """Run a test for each case: the first on both stores, and the rest in memory."""
    first, *rest = cases
    pairs = [("embedded", first), ("neo4j", first), *(("memory", case) for case in rest)]
    return pytest.mark.parametrize(("db", argument), pairs, indirect=["db"])
