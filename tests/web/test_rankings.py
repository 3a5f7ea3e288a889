"""The rankings and the downloads."""

import tempfile
from io import BytesIO

import openpyxl

from graph_and import Authorship, Library, Paper
from graph_and.web.app import close_app
from graph_and.web.app.downloads import EXPORTS


def test_a_ranking_is_paged_and_its_download_is_whole(sign_in):
    names = [f"Ann {first}{second}son" for first in "BCDFGH" for second in "abcdefghij"]
    library = Library(":memory:")
    library.run(
        [
            Paper(id="a", year=2001, authors=tuple(map(Authorship, names))),
            Paper(id="b", year=2020, authors=(Authorship(names[-1]),)),
        ],
        method="name",
    )
    client = sign_in(library)
    page = client.settled("/rankings?by=fractional").text
    assert page.index(names[-1]) < page.index(names[0])
    assert f"/people/{library.who(names[-1])[0].id}" in page
    assert "1–50 of 60" in page and "?by=fractional&amp;page=2" in page
    assert "51–60 of 60" in client.settled("/rankings?by=fractional&page=99").text
    assert names[0] not in client.settled("/rankings?from_year=2010").text
    assert len(client.settled("/rankings.csv").text.splitlines()) == 61
    workbook = openpyxl.load_workbook(BytesIO(client.settled("/rankings.xlsx?from_year=2010").data))
    assert workbook.active.max_row == 2
    for query, message in ("by=fame", "no measure"), ("to_year=soon", "not a year"):
        response = client.settled(f"/rankings?{query}")
        assert response.status_code == 400 and message in response.text


def test_every_export_is_downloaded_and_leaves_no_file(client, tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    for name in (name for export in EXPORTS for name in export.files):
        with client.settled(f"/downloads/{name}") as response:
            assert response.headers["Content-Disposition"] == f"attachment; filename={name}"
            assert response.data
    assert client.get("/downloads/library.db").status_code == 404
    close_app(client.application)
    assert list(temporary.iterdir()) == []
