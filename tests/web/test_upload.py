"""Adding files, through Flask's client."""

import gzip
import tempfile
from io import BytesIO

from graph_and import Library

PAPERS = b'{"id": "a", "authors": ["Bo Lind"]}\n{broken\n{"id": "b", "authors": ["Al Moe"]}'


def upload(client, *files, **fields):
    sent = [(BytesIO(content), name) for name, content in files]
    return client.settled(client.send("/upload", files=sent, **fields).request.path).text


def test_good_files_are_loaded_and_bad_ones_named(sign_in, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    library = Library(":memory:")
    page = upload(
        sign_in(library),
        ("../../<i>papers.gz", gzip.compress(PAPERS)),
        ("scan.pdf", b"%PDF-1.4\0\1\2"),
        ("scan.pdf", "Schreiber;Title\nÅsa Öberg;Peat".encode("cp1252")),
        authors="Schreiber",
        encoding="cp1252",
    )
    assert library.stats().people == 3
    assert "Left out:</b> scan.pdf " in page and "scan.pdf (3): format csv" in page
    assert "<p>&lt;i&gt;papers.gz, line 2" in page
    assert list(tmp_path.iterdir()) == []


def test_what_cannot_be_loaded_makes_no_library(sign_in, embedded_db, tmp_path):
    client = sign_in(Library(embedded_db), max_upload_mb=1)
    assert "Choose a file first" in client.send("/upload", back="/upload").text
    page = upload(client, ("empty.ris", b""), ("notes.txt", b"Dear all"))
    assert "Nothing was added" in page and "<p>empty.ris " in page and "<p>notes.txt " in page
    assert "--column" not in page
    response = client.send("/upload", files=(BytesIO(b" " * 1_100_000), "large.ris"))
    assert response.status_code == 413 and "1 MB" in response.text
    assert list(tmp_path.iterdir()) == []
