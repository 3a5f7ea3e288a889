from collections.abc import Iterator

import pytest

from graph_and.store import Store, open_store


@pytest.fixture
def store(db: str) -> Iterator[Store]:
    with open_store(db, create=True) as opened:
        yield opened
