"""The pages of search, names, people and questions, as they are without scripts."""

import re
from html import unescape

from graph_and import Authorship, Library, Paper
from tests.invented import invented_papers

ORCID = "0000-0002-1825-0097"


def field(page, name):
    return unescape(re.search(rf'name="{name}" value="([^"]*)"', page.text)[1])


def test_a_search_leads_to_a_name_a_person_or_the_nearest_names(client, example):
    ice, databases, _ = example.who("W. Wang")
    for text, place in {"wei wang": "/names?name=", ice.id: f"/people/{ice.id}"}.items():
        assert client.get("/search", query_string={"q": text}).location.startswith(place)
    for slip in "Solbaken", "Ingrd Solbaken":
        assert "Ingrid Solbakken" in client.settled(f"/search?q={slip}").text
    for path in "/search", "/search?q=zzzz", "/names", "/names?name=Zz Zzzz":
        assert "Try a surname" in client.settled(path).text
    assert client.get("/people/p123").status_code == 404
    merged = client.send(
        "/review/answer?answer=same", one=ice.id, other=databases.id, back="/search"
    )
    assert "are one person" in merged.text
    assert client.get(f"/people/{databases.id}").location == f"/people/{ice.id}"
    found = client.get(f"/people/{ice.id}/targets?q=solbak").json["html"]
    assert re.findall('value="(.*?)"', found) == [example.who("Solbakken")[0].id]
    refused = client.send("/papers/confirm", back=f"/people/{ice.id}")
    assert "Tick at least one paper" in refused.text


def test_the_overview_and_the_coauthors_count_papers(client, example):
    overview, ice = example.overview(), example.who("W. Wang")[0]
    assert sum(overview.years.values()) == 25
    assert sum(overview.confidence.values()) == sum(
        row.person_id is not None for row in example.assignments()
    )
    name = overview.names[0]
    assert (name.name, name.people, len(name.largest)) == ("Wei Wang", 3, 3)
    assert sum(person.papers for person in name.largest) == name.papers
    closest = {person.name: person.papers for person in example.coauthors(ice.id)}
    assert (len(closest), closest["Ingrid Solbakken"]) == (3, 3)
    page = client.settled("/").text
    assert 'href="/names?name=Wei+Wang"' in page
    assert f'href="/people/{overview.venues[0].largest[0].id}"' in page


def test_a_person_has_suggestions(sign_in):
    library = Library(":memory:")
    library.run(invented_papers(40))
    doubt = next(each for each in library.review() if not each.together)
    shown = sign_in(library).get(f"/people/{doubt.one_person_id}/candidates").json["html"]
    assert f'name="other" value="{doubt.other_person_id}"' in shown


def test_links_are_safe_and_the_queue_works_by_its_forms(sign_in, tmp_path):
    def paper(key, orcid=None, **links):
        return Paper(id=key, title=key, authors=(Authorship("Wei Wang", orcid=orcid),), **links)

    library = Library(":memory:")
    papers = [
        paper("Tides", ORCID, doi="10.1000/a#b<c>"),
        paper("Asthma", url="javascript:alert(1)"),
        paper("Joins", url="https://example.org/joins"),
    ]
    library.run(papers, method="name")
    (roster := tmp_path / "staff.csv").write_text(f"id,name,orcid\nS17,Wei Wang,{ORCID}\n")
    library.roster(roster)
    client, reader = sign_in(library), sign_in(library, read_only=True)
    page = client.settled(f"/search?q={ORCID}").text
    assert "as Wei Wang · S17" in page
    assert set(re.findall(r'href="(\w+:[^"]*)"', page)) == {
        "https://doi.org/10.1000/a%23b%3Cc%3E",
        "https://example.org/joins",
        f"https://orcid.org/{ORCID}",
    }
    for path in f"/search?q={ORCID}", "/review":
        assert not re.search('type="checkbox"|name="answer"|popover', reader.settled(path).text)

    def answer(said):
        page = client.settled("/review")
        fields = {name: field(page, name) for name in ("one", "other", "as_of", "back")}
        client.send("/review/answer", answer=said, **fields)
        return fields["one"], fields["other"]

    set_aside, answered = answer("unsure"), answer("same")
    assert [(each.one, each.other) for each in library.corrections()] == [answered] != [set_aside]
    client.send("/review/again", back="/review")
    assert answer("unsure") == set_aside
