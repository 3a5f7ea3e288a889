"""A research office's first hour, in headless Chromium."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from graph_and import Library
from graph_and.store import open_store

EXAMPLES = Path(__file__).parents[2] / "examples"
DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    const drop = new DragEvent("drop", {dataTransfer, bubbles: true});
    document.querySelector(".dropzone").dispatchEvent(drop);
}"""
pytestmark = pytest.mark.xdist_group("chromium")
expect.set_options(timeout=30_000)


def test_from_dropped_files_to_a_members_publications(visit, embedded_db):
    library = Library(embedded_db)
    page = visit(library)
    papers = (EXAMPLES / "papers.bib").read_text("utf-8")
    page.evaluate(DROP, [["papers.bib", papers], ["notes.txt", "Dear all"]])
    expect(page.locator(".lead")).to_contain_text("The library now has 25 papers")
    expect(page.get_by_role("alert")).to_contain_text("Left out: notes.txt")

    page.get_by_text("Go to the roster").click()
    page.get_by_label("Staff list").set_input_files(EXAMPLES / "staff.csv")
    page.get_by_text("Load the staff list").click()
    page.get_by_text("See the members").click()
    wang = page.locator("tr", has_text="0102")
    expect(wang).to_contain_text("Ambiguous")
    wang.get_by_role("button", name="Link").first.click()
    expect(wang).to_contain_text("Linked by hand")
    with page.expect_download() as download:
        page.get_by_text("Download publications").click()
    assert download.value.suggested_filename.startswith("publications-to-revision-")

    # An undo that meets a run is sent again, until the run is over.
    page.goto("/history")
    expect(page.locator("tbody tr")).to_contain_text("Wei Wang (0102)")
    with open_store(embedded_db, create=False, write=True):
        page.get_by_role("button", name="Undo").click()
        expect(page.get_by_role("status")).to_contain_text("The library is being updated")
    expect(page.get_by_role("status")).to_contain_text("Undone")
    assert library.corrections() == []
