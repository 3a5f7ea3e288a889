"""The roster's pages, through Flask's client."""

import tempfile
from io import BytesIO

from graph_and import Library


def load(client, text, **fields):
    file = BytesIO(text.encode()), "staff.csv"
    return client.settled(client.send("/roster", files=file, **fields).request.path).text


def test_a_staff_list_may_come_before_any_papers(sign_in, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    client = sign_in(Library(":memory:"))
    assert "Start with your staff list" in client.settled("/roster").text
    refusal = load(client, "Key,Who\n1,Ann Lee")
    assert "<p>staff.csv needs a header" in refusal and "--column" not in refusal
    rows = "".join(f"{number},Ann Lee,Peat\n" for number in range(60))
    page = load(
        client, f"Key,Who,Department\n{rows}a/b,Åsa <i>Öberg,Tides\n61,,", id="Key", name="Who"
    )
    assert "Added 61 members" in page and "<p>staff.csv, line 63" in page
    assert "51–61 of 61" in client.settled("/roster?page=2").text
    found = client.settled("/roster?filter=oberg+tides").text
    assert "Åsa &lt;i&gt;Öberg" in found and "Ann Lee" not in found
    assert "Tides" in client.settled("/roster/member?id=a/b").text
    assert "Removed 60 members" in load(client, "id,name\na/b,Åsa Öberg", replace="on")
    assert "Ann Lee" not in client.settled("/roster").text
    client.send("/roster/remove", member="a/b")
    assert client.settled("/roster/member?id=a/b").status_code == 404
    assert list(tmp_path.iterdir()) == []


def test_links_are_recorded_under_the_proxys_user_and_come_as_new_publications(sign_in, example):
    client, user = sign_in(example, user_header="X-User"), "Zoë".encode().decode("latin-1")
    client.environ_base["HTTP_X_USER"] = user
    load(client, "id,name\n1,Ingrid Solbakken\n2,Nobody Atall")
    everything = client.settled("/roster/publications?as=csv")
    revision = everything.headers["Content-Disposition"].removesuffix(".csv").split("-")[-1]
    assert f'name="since" min="0" value="{revision}"' in client.settled("/roster").text

    first, second = example.who("Wei Wang")[:2]
    stale = example.bookmark()
    assert f'value="{first.id}"' in client.settled("/roster/member?id=2&name=W.+Wang").text
    client.send("/roster/link", member="2", person=first.id, as_of=stale, back="/roster")
    assert [correction.by for correction in example.corrections()] == ["Zoë"]
    assert 'href="/roster/member?id=2"' in client.settled(f"/people/{first.id}").text
    late = client.send("/roster/link", member="2", person=second.id, as_of=stale, back="/roster")
    assert "Zoë has corrected" in late.text

    client.send("/roster/merge", linked=first.id, person=second.id, back="/roster")
    new = client.settled(f"/roster/publications?as=csv&since={revision}").text.splitlines()[1:]
    assert [row[0] for row in new] == ["2"] * (len(first.papers) + len(second.papers))
