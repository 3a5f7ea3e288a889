"""The pages in headless Chromium, served and as files."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from graph_and import Authorship, InputError, Library, Paper
from tests.invented import invented_papers

HOSTILE = '</script><script>document.title="run"</script><img src=x><b>&amp;'
ANN = "<b>Ann</b> Lee"
pytestmark = pytest.mark.xdist_group("chromium")
expect.set_options(timeout=30_000)


@pytest.fixture
def report(browser, tmp_path):
    """Open a report. It may neither fail nor ask for anything but itself."""
    page, troubles, file = browser.new_page(), [], tmp_path / "page.html"
    page.on("pageerror", troubles.append)
    page.on("console", lambda message: message.type == "error" and troubles.append(message.text))
    page.on("request", lambda request: request.url == file.as_uri() or troubles.append(request.url))

    def open_report(library, name=None):
        library.report(name, out=file)
        page.goto(file.as_uri())
        return page

    yield open_report
    page.close()
    assert troubles == []


def click_first_person_in_graph(page):
    page.wait_for_selector("body[data-drawn]")
    page.locator("#network .trace:last-child .point").last.click(force=True)


def fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 800})
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_from_a_search_to_a_persons_corrections(visit, example):
    example.copy(library := Library(":memory:"))  # Opening a file for each call takes longer.
    ice, databases, asthma = library.who("W. Wang")
    page = visit(library, "/search")
    page.keyboard.press("/")
    page.keyboard.insert_text("wei wa")
    expect(page.get_by_role("option").first).to_contain_text("Wei Wang")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".glance")).to_have_count(3)
    expect(page.locator(".glance").last).to_be_in_viewport(ratio=1)
    for chart in "#components", "#timeline":
        expect(page.locator(f"{chart} .point")).to_have_count(12)
    click_first_person_in_graph(page)
    page.wait_for_url(f"**/people/{ice.id}")
    rows, notice = page.locator(".papers li"), page.locator(".notice")

    def act(button, *ticked):
        page.wait_for_load_state()
        for row in ticked:
            rows.nth(row).get_by_role("checkbox").check()
        page.get_by_role("button", name=button).click()

    act("Move…", 0, 1)
    page.click(f'#targets [value="{databases.id}"]')
    expect(notice).to_contain_text("Moved 2 papers")
    assert (rows.count(), len(library.who(databases.id)[0].papers)) == (3, 6)
    act("Undo")
    expect(rows).to_have_count(5)
    act("Reject", 0)
    expect(rows).to_have_count(4)
    page.wait_for_load_state()
    page.check("#all")
    act("Confirm")
    expect(page.locator(".papers .confirmed")).to_have_count(4)
    act("Edit name")
    page.fill("#rename input:visible", HOSTILE)
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text(HOSTILE)
    assert fits_a_phone(page)

    page.wait_for_selector("#candidates .waiting", state="detached")
    library.move(ice.papers[1].authorship, asthma.id, by="Noor")
    recorded = library.corrections()
    act("Reject", 1)
    expect(notice).to_contain_text("Noor has corrected this person meanwhile")
    assert (rows.count(), library.corrections()) == (3, recorded)


def test_many_papers_and_the_queue_by_keyboard(visit):
    library = Library(":memory:")
    library.run(invented_papers(96), method="name")  # Joining namesakes raises many questions.
    [wei] = library.who("Wei Wang")[:1]
    page = visit(library, f"/people/{wei.id}")
    shown = page.locator(".papers li:visible")
    expect(shown).to_have_count(20)
    page.get_by_role("button", name="Next").click()
    assert shown.first.locator("input").input_value() == wei.papers[20].authorship
    page.check("#all")
    page.get_by_label("Filter the papers").fill(wei.papers[3].title)
    page.get_by_role("button", name="Move…").click()
    page.get_by_role("button", name="A new person").click()
    expect(page.locator(".papers li")).to_have_count(len(wei.papers) - 1)

    page.goto("/review")
    question, latest = page.locator(".question:visible"), page.locator("#latest")
    question.wait_for()
    page.wait_for_load_state()

    def press(key, said):
        mark = question.get_attribute("data-mark")
        page.keyboard.press(key)
        expect(latest).to_contain_text(said)
        return mark

    marks = [press("n", "Set aside"), press("s", "one person"), press("d", "different people")]
    assert [each.kind for each in library.corrections()] == ["move", "same", "different"]
    assert len(set(marks)) == 3
    for mark in reversed(marks):
        page.keyboard.press("u")
        expect(question).to_have_attribute("data-mark", mark)
    assert len(library.corrections()) == 1
    library.confirm(question.locator("[name=one]").input_value(), by="Noor")
    page.keyboard.press("d")
    expect(page.get_by_role("alert")).to_contain_text("was not recorded. Noor has corrected")
    expect(question).to_have_count(1)
    assert fits_a_phone(page)


def test_users_text_stays_text_and_saved_answers_become_corrections(visit, report, tmp_path):
    def paper(key, *team):
        own = Authorship("Wei Wang", affiliation=HOSTILE if team else None)
        return Paper(id=key, title=HOSTILE, venue=HOSTILE, authors=(own, *map(Authorship, team)))

    library = Library(":memory:")
    papers = [paper('="a', ANN), paper('="b'), replace(paper('="c'), title="Tides", venue=None)]
    library.run(papers, method="name")  # It joins all three, which is sure to raise a question.
    page = report(library, "Wei Wang")
    page.click("summary.glance")
    expect(page.locator(".papers")).to_be_hidden()
    click_first_person_in_graph(page)
    expect(page.locator(".reason:visible")).to_have_count(3)
    assert page.title() == "Wei Wang · graph-and"
    assert page.locator(".papers .title").all_inner_texts().count(HOSTILE) == 2
    assert ANN in page.locator("#network").text_content()
    for answer in "Same", "Different":
        page.locator(".question").first.get_by_text(answer, exact=True).click()
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / "answers.csv")
    [correction] = library.correct(tmp_path / "answers.csv").corrections
    assert correction.kind == "different"
    assert correction.one[:2] == correction.other[:2] == '="'

    page = visit(library, "/")
    expect(page.locator("summary b")).to_have_text(HOSTILE)
    page.keyboard.type("/ann")
    expect(page.get_by_role("option")).to_contain_text(ANN)


def test_the_overviews_file_leads_on_within_itself(report, example):
    page = report(example)
    assert page.locator(".figures b").first.inner_text() == "25"
    page.locator("summary").first.click()
    assert page.locator(".listed li:visible").count() == 3
    assert (
        page.locator("code:visible").inner_text() == "graph-and report 'Wei Wang' --out page.html"
    )
    assert fits_a_phone(page)
    with pytest.raises(InputError, match="could be 'Nobody Atall'"):
        report(example, "Nobody Atall")


def test_one_bare_paper_has_its_files(tmp_path):
    library = Library(":memory:")
    library.run(Paper(authors=(Authorship("Ranjini"),)))
    for name in "ranjini", None:
        assert library.report(name, out=tmp_path / "page.html").people == 1
