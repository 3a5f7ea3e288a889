import pytest

from graph_and.loaders.byline import Byline, add


@pytest.mark.parametrize(
    ("names", "contact", "owner"),
    [
        (["Li, Chun", "Li, Yufei"], "Y. Li; Ice; email: office@example.org", 1),
        (["Li, Yan", "Li, Yufei"], "Y. Li; Ice; email: liyufei6@example.org", 1),
        (["Li, Y.", "Li, Y."], "Li, Y.; Ice; email: liyufei6@example.org", None),
        (["Li, Yan", "Li, Yufei"], "Y. Li; Ice; email: office@example.org", None),
    ],
)
def test_an_email_never_goes_to_the_wrong_namesake(names, contact, owner):
    byline = Byline(names)
    byline.read_contacts(contact)
    assert ["email" in each for each in byline.authors] == [place == owner for place in (0, 1)]


@pytest.mark.parametrize(
    ("mailbox", "owner"),
    [
        ("ann.lee", "Ann Lee"),
        ("Lee_Ann7", "Ann Lee"),
        ("cmlee", "Cy Max Lee"),
        ("cxlee", "Cy Max Lee"),
        ("cxyzlee", None),
        ("labweber", "Flo Weber"),
        ("lee", None),
        ("ode", "Di Ode"),
        ("diode", "Di Ode"),
        ("barcode", None),
        ("lab.mueller", "Bo Müller"),
        ("watch", None),
    ],
)
def test_an_email_goes_to_the_one_author_whom_it_spells(mailbox, owner):
    organisation = {"name": "Ice Watch", "organisation": True}
    byline = Byline(["Ann Lee", "Cy Max Lee", "Di Ode", "Bo Müller", "Flo Weber", organisation])
    byline.give_email(f"{mailbox}@example.org")
    assert next((each["name"] for each in byline.authors if "email" in each), None) == owner


@pytest.mark.parametrize(("mailbox", "owner"), [("lee", 1), ("office", 1), ("annlee", 0)])
def test_the_sources_contact_gets_an_email_unless_it_spells_another(mailbox, owner):
    byline = Byline(["Ann Lee", "Cy Lee"])
    byline.give_email(f"{mailbox}@example.org", byline.authors[1:])
    assert ["email" in each for each in byline.authors] == [owner == 0, owner == 1]


def test_a_whole_name_in_an_email_outranks_a_surname():
    byline = Byline(["Ann Weber", "Flo Weber"])
    byline.give_email("flo.weber@example.org")
    assert ["email" in each for each in byline.authors] == [False, True]


def test_an_exact_name_outranks_a_compatible_one():
    byline = Byline(["Lee, A.", "Lee, Ann"])
    assert byline.called("Ann Lee") == [{"name": "Lee, Ann"}]


@pytest.mark.parametrize(("size", "owner"), [(51, -1), (52, 0)])
def test_in_a_large_team_an_email_stays_where_it_is_printed(size, owner):
    others = [{"name": "Bo Ek", "affiliation": f"{n}@example.org"} for n in range(size - 1)]
    first = {"name": "Di Ode", "affiliation": "annlee@example.org"}
    byline = Byline([first, *others, "Ann Lee"])
    byline.take_emails_from_affiliations()
    assert byline.authors[owner]["email"] == "annlee@example.org"


@pytest.mark.parametrize(
    ("field", "expected"), [("affiliation", "a; b"), ("source_id", "a b"), ("orcid", "b")]
)
def test_values_add_up_without_repeats(field, expected):
    author = {}
    for value in "aabb":
        add(author, field, value)
    assert author == {field: expected}
