"""Who may read and write, through Flask's client."""

import re

import pytest

from graph_and import InputError, Library
from graph_and.web.app.settings import AppSettings

HTML = {"Accept": "text/html"}


@pytest.fixture
def empty(embedded_db):
    return Library(embedded_db)


@pytest.fixture
def client(sign_in, empty):
    return sign_in(empty)


def paths(client, method):
    """One for each route."""
    rules = [rule for rule in client.application.url_map.iter_rules() if method in rule.methods]
    return [re.sub("<.*>", "csv", rule.rule) for rule in rules]


def test_every_request_needs_the_token(client):
    stranger = client.application.test_client()
    for path in [*paths(client, "GET"), "/static/style.css", "/nowhere", "/?token=wrông"]:
        response = stranger.get(path)
        assert (response.status_code, "Set-Cookie" in response.headers) == (403, False), path
    assert {stranger.post(path).status_code for path in paths(client, "POST")} == {403}
    assert stranger.get("/upload", headers={"Authorization": "Bearer wrong"}).status_code == 403
    bearer = {"Authorization": f"Bearer {client.token}"}
    assert stranger.get("/upload", headers=bearer).status_code == 200


def test_the_token_is_exchanged_for_a_cookie_and_leaves_the_address(client):
    visitor = client.application.test_client()
    response = visitor.get(f"/upload?a=1&token={client.token}")
    assert response.location == "/upload?a=1"
    cookie = response.headers["Set-Cookie"]
    assert cookie.startswith("graph-and-8000=") and "HttpOnly" in cookie and "SameSite" in cookie
    page = visitor.get("/upload")
    assert client.token not in cookie + page.text
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert page.headers["Cache-Control"] == "no-store"


def test_a_cookie_outlasts_the_server_but_not_its_token(client, sign_in, empty):
    cookie = client.get_cookie("graph-and-8000")
    for token, status in (client.token, 200), ("another-token-altogether", 403):
        later = sign_in(empty, token=token).application.test_client()
        later.set_cookie(cookie.key, cookie.value)
        assert later.get("/upload").status_code == status


def test_only_the_servers_own_names_are_answered(sign_in, empty):
    client = sign_in(empty, public_url="http://authors.example.org")

    def is_answered(host):
        headers = {"Host": host, "Authorization": f"Bearer {client.token}"}
        return client.get("/upload", headers=headers).status_code != 400

    assert all(map(is_answered, ["localhost:81", "127.0.0.1", "[::1]:81", "AUTHORS.example.org"]))
    assert not any(map(is_answered, ["example.org", "localhost.example.org", "127.0.0.1.example"]))


def test_a_write_must_come_from_our_own_page(client):
    for path in paths(client, "POST"):
        assert client.post(path).status_code == 403
        assert client.post(path, data={"csrf": "guessed"}).status_code == 403
    for origin in "http://example.org", "http://localhost:81", "null":
        assert client.send("/you", name="Ann", headers={"Origin": origin}).status_code == 403
    assert (
        client.send("/you", name="Ann", headers={"Origin": "http://localhost"}).status_code == 200
    )


def test_no_redirect_leaves_the_site(client):
    for back in "//example.org", "/\\example.org", "https://example.org", "/\t/example.org":
        assert client.send("/you", name="Ann", back=back).history[0].location == "/"
    assert client.get(f"/%5Cexample.org?token={client.token}").location == "/%5Cexample.org"


def test_read_only_refuses_every_write_and_offers_none(sign_in, example):
    example.confirm(example.who("Wei Wang")[0].id)
    client, before = sign_in(example, read_only=True), example.bookmark()
    for path in paths(client, "POST"):
        response = client.send(path)
        assert response.status_code == 403 and "read-only" in response.text
    for path in "/history", "/roster", "/rankings":
        page = client.settled(path)
        assert page.status_code == 200
        assert 'method="post"' not in page.text and "/upload" not in page.text
    assert example.bookmark() == before


def test_colleagues_give_their_name_once(sign_in, empty):
    client = sign_in(empty, public_url="http://localhost")
    assert client.get("/upload", headers=HTML).location == "/you?back=/upload"
    assert "give your name first" in client.send("/upload").text
    assert "Give your name" in client.send("/you", name=" ", back="/you").text
    assert client.send("/you", name="Zoë <b>", back="/upload").request.path == "/upload"
    assert "Zoë &lt;b&gt;" in client.get("/you", headers=HTML).text


def test_a_proxy_that_names_no_user_can_only_read(sign_in, empty):
    client = sign_in(empty, user_header="X-User")
    assert client.get("/upload", headers=HTML).status_code == 200
    assert "named no user in X-User" in client.send("/upload").text
    assert client.send("/you", name="Ann", headers={"X-User": "bo"}).status_code == 404


@pytest.mark.parametrize(
    "bad",
    [
        {"token": "short"},
        {"host": ""},
        {"port": 70_000},
        {"public_url": "example.org/authors"},
        {"public_url": "https://ann:secret@example.org"},
        {"user_header": "X_User"},
        {"max_upload_mb": 0},
    ],
)
def test_bad_settings_are_refused_without_showing_secrets(bad):
    with pytest.raises(InputError, match="must be") as refusal:
        AppSettings(**{"token": "secret" * 3, **bad})
    assert "secret" not in str(refusal.value)
