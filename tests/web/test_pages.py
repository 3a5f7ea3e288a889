"""The pages in headless Chromium."""

import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from graph_and import Authorship, InputError, Library, Paper

EXAMPLE = Path(__file__).parents[2] / "examples" / "papers.bib"
HOSTILE = '</script><script>document.title="run"</script><b>&amp;'
pytestmark = pytest.mark.xdist_group("chromium")


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("google-chrome")):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(
            "Chromium is not on the PATH"
        )
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=["--host-resolver-rules=MAP * ~NOTFOUND"]
        )


@pytest.fixture
def library(embedded_db):
    with Library(embedded_db) as opened:
        yield opened


@pytest.fixture
def report(browser, library, tmp_path):
    """Open a report. It may neither fail nor ask for anything but itself."""
    page, troubles, file = browser.new_page(), [], tmp_path / "page.html"
    page.set_default_timeout(15_000)
    page.on("pageerror", troubles.append)
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("request", lambda request: request.url == file.as_uri() or troubles.append(request.url))

    def open_report(name=None):
        library.report(name, out=file)
        page.goto(file.as_uri())
        page.wait_for_selector("body[data-drawn]" if name else ".main-svg", state="attached")
        return page

    yield open_report
    page.close()
    assert troubles == []


def test_a_name_has_its_people_in_cards_and_charts(library, report):
    library.run(EXAMPLE)
    page = report("W. Wang")
    assert page.locator(".card").count() == 3
    assert "Shares coauthors" in page.locator(".card .reason").first.inner_text()
    assert (
        page.locator("#components .point").count() == page.locator("#timeline .point").count() == 12
    )

    def span():
        return page.evaluate("([from, to] = network.layout.xaxis.range, to - from)")

    page.locator("#network .trace:last-child .point").first.hover(force=True)
    assert "5 papers" in page.locator("#network .hovertext").text_content()
    before = span()
    page.mouse.wheel(0, -200)
    page.wait_for_timeout(500)
    assert span() < before
    page.locator(".chips button").nth(1).click()
    assert page.locator(".card:visible h3").all_inner_texts() == ["2 Wei Wang"]


def test_users_text_stays_text_and_answers_become_corrections(library, report, tmp_path):
    def paper(key, *team):
        authors = (
            Authorship("Wei Wang", affiliation=HOSTILE if team else None),
            *map(Authorship, team),
        )
        return Paper(id=key, title=HOSTILE, venue=HOSTILE, authors=authors)

    library.run(
        [
            paper('="a', "<b>Ann</b> Lee"),
            paper('="b'),
            replace(paper('="c'), title="Tides", venue=None),
        ],
        method="name",  # It joins all three, which is sure to raise a question.
    )
    page = report("Wei Wang")
    assert page.title() == "Wei Wang · graph-and"
    assert sum(HOSTILE in text for text in page.locator(".card li").all_inner_texts()) == 2
    assert "<b>Ann</b> Lee" in page.locator("#network").text_content()
    assert "no years" in page.locator("#timeline").inner_text()
    question = page.locator(".question").first
    for answer in "Same", "Different":
        question.get_by_text(answer, exact=True).click()
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / "answers.csv")
    [correction] = library.correct(tmp_path / "answers.csv").corrections
    assert correction.kind == "different"
    assert correction.one[:2] == correction.other[:2] == '="'


def test_one_bare_paper_and_the_overview(library, report):
    library.run(Paper(authors=(Authorship("Ranjini"),)))
    assert report("ranjini").locator(".card").count() == 1
    library.run(EXAMPLE)
    page = report()
    assert page.locator(".tiles b").first.inner_text() == "26"
    assert "Wei Wang" in page.locator(".bar").first.inner_text()
    with pytest.raises(InputError, match="could be 'Nobody Atall'"):
        report("Nobody Atall")
