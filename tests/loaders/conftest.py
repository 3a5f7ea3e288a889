import pytest

from graph_and.ingest.incoming import read_files


@pytest.fixture(scope="session")
def read(tmp_path_factory):
    """Read text or bytes as a file whose name says nothing of its format."""
    path = tmp_path_factory.mktemp("input") / "input"

    def read(content, **options):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_files([path], **options)

    return read
