"""The history, and two people at once."""

import re


def undo_forms(client):
    """The fields of each Undo button, the newest first."""
    page = client.get("/history").text
    found = re.findall(r'name="as_of" value="(.*?)".*?name="ids" value="(.*?)"', page, re.DOTALL)
    return [{"as_of": as_of, "ids": ids, "back": "/history"} for as_of, ids in found]


def test_an_earlier_step_is_undone_by_its_ids_and_only_once(client, example):
    first, second = example.who("Wei Wang")[:2]
    example.rename(first.id, "<i>First</i>", by="Ann <b>")
    example.rename(second.id, "Second", by="Bo")
    page = client.get("/history").text
    assert page.index("<td>Bo</td>") < page.index("<td>Ann &lt;b&gt;</td>") and "<i>" not in page
    _, earlier = undo_forms(client)
    assert "Undone: " in client.send("/history/undo", **earlier).text
    assert [correction.by for correction in example.corrections()] == ["Bo"]
    assert "undone already" in client.send("/history/undo", **earlier).text


def test_the_second_of_two_people_gets_a_notice_and_keeps_their_place(client, example):
    person = example.who("Wei Wang")[0]
    example.rename(person.id, "W. W.", by="Ann")
    [stale] = undo_forms(client)
    example.reject(person.papers[0].authorship, by="Bo")
    response = client.send("/history/undo", **stale | {"back": "/history?page=1"})
    assert response.request.full_path == "/history?page=1"
    assert re.search(r'notice error" role="alert"><p>.*Bo', response.text)
    as_script = client.send("/history/undo", headers={"Accept": "application/json"}, **stale)
    assert as_script.status_code == 409
    assert len(example.corrections()) == 2
