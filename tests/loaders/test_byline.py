import pytest

from graph_and.loaders.byline import Byline, add
from graph_and.loaders.io.log import Log
from graph_and.loaders.normalise import normalise
from graph_and.loaders.rows import gather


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
    ("field", "values", "expected"),
    [
        ("affiliation", ["Ice; Oslo", "Ice", "Ice"], "Ice, Oslo; Ice"),
        ("source_id", ["dlc:n12", "dlc:n1", "dlc:n12"], "dlc:n12 dlc:n1"),
    ],
)
def test_values_add_up_without_repeats(field, values, expected):
    author = {}
    for value in values:
        add(author, field, value)
    assert author == {field: expected}


ONE, OTHER = "0000-0001-0000-0001", "0000-0001-0000-0002"


@pytest.mark.parametrize(
    ("orcids", "expected"),
    [([ONE, OTHER, ONE], None), ([ONE, f"https://orcid.org/{ONE}"], ONE), (["x", ONE], ONE)],
)
def test_of_two_orcids_that_fit_one_author_neither_is_given(orcids, expected):
    byline, log = Byline(["Ann Lee"]), Log("f")
    for orcid in orcids:
        byline.give("Lee, A.", "orcid", orcid)
    batch = normalise(gather([(1, {"authors": byline.authors})], log), log)
    assert batch.authorships["orcid"].to_list() == [expected]
    assert len(log.problems) == (expected is None)


@pytest.mark.parametrize(
    ("name", "mailbox"), [("Bo Ek", "bo.ek"), ("Eva Ito", "ito.eva"), ("Jörg Ek", "joerg.ek")]
)
def test_given_name_and_surname_are_folded_apart(name, mailbox):
    assert Byline(["Ann Lee", name]).give_email(f"{mailbox}@example.org")["name"] == name


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Lee, A.; Ice, Oslo", {"Lee, Ann": None}),
        ("A.\xa0Lee;\xa0Ice;\xa0email:\xa0x@example.org", {"Lee, Ann": "x@example.org"}),
        ("Lee, A.; Ice; Austin; email: x@example.org", {"Lee, Ann": "x@example.org"}),
        ("Lee, A.; Ice, Norwayemail: x@example.org", {"Lee, Ann": "x@example.org"}),
        (
            "A. Lee; Ice; B. Austin; Fen; email: x@example.org",
            {"Lee, Ann": None, "Austin, Bo": "x@example.org"},
        ),
        (
            "A. Lee; email: x@example.org; C. Stranger; Fen; email: y@example.org",
            {"Lee, Ann": "x@example.org"},
        ),
    ],
)
def test_contacts_are_the_corresponding_authors(text, expected):
    byline = Byline(["Lee, Ann", "Austin, Bo"])
    byline.read_contacts(text)
    marked = (each for each in byline.authors if each.get("corresponding"))
    assert {each["name"]: each.get("email") for each in marked} == expected


def test_a_list_of_affiliations_stays_a_list():
    byline = Byline([{"name": "Ann Lee", "affiliations": ["Ice. x@example.org"]}])
    byline.give("Lee, A.", "affiliation", "Fen; Cork")
    byline.share_affiliations(["Elsewhere"])
    byline.take_emails_from_affiliations()
    assert byline.authors == [
        {"name": "Ann Lee", "affiliations": ["Ice.", "Fen; Cork"], "email": "x@example.org"}
    ]


def test_each_of_a_very_large_team_gets_their_own_email():
    surnames = ["".join("bcdfghklmn"[int(d)] + "i" for d in f"{n:04}") for n in range(3000)]
    byline = Byline(f"{surname.title()}, Ann" for surname in surnames)
    emails = [f"ann.{surname}@example.org" for surname in surnames]
    for email in emails:
        byline.give_email(email, byline.authors)
    assert [author["email"] for author in byline.authors] == emails
