import pytest

ORCID = "0000-0002-1825-0097"


def dblp(*elements, kind="article"):
    return f'<{kind} key="a/b"><author>Ann Lee</author>{"".join(elements)}</{kind}>'


@pytest.mark.parametrize(
    ("field", "tags"),
    [
        ("title", "title"),
        ("year", "year"),
        ("venue", "journal booktitle school publisher"),
        ("doi", "ee"),
        ("url", "ee"),
    ],
)
def test_elements_in_order_of_preference(assert_preference, field, tags):
    assert_preference(dblp, field, [f"<{tag}>$</{tag}>" for tag in tags.split()])


@pytest.mark.parametrize(
    "kind",
    "article inproceedings proceedings book incollection phdthesis mastersthesis data".split(),
)
def test_every_kind_of_work(assert_columns, kind):
    assert_columns(dblp(kind=kind), {"id": ["a/b"], "name": ["Ann Lee"]})


@pytest.mark.parametrize("kind", ["www", "person"])
def test_a_home_page_is_not_a_work(assert_columns, kind):
    assert_columns(
        f"<dblpperson>{dblp(kind=kind)}<r>{dblp()}</r></dblpperson>",
        {"name": ["Ann Lee"], "problems": ["a person's home page is not a work"]},
    )


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        (
            f'<editor>Cy Ode</editor><author orcid="{ORCID}">Bo Ek 0002</author>',
            {
                "name": ["Ann Lee", "Bo Ek"],
                "orcid": [None, ORCID],
                "source_id": [None, "dblp:Bo_Ek_0002"],
            },
        ),
        ("<title>On H<sub>2</sub>O</title>", {"title": ["On H2O"]}),
        ("<cite>...</cite><cite>a/c</cite>", {"references": [["a/c"]]}),
        (
            "<ee>https://example.org/10.5555/a b</ee><ee>https://doi.org/10.5555/c</ee>",
            {"doi": ["10.5555/c"], "url": ["https://example.org/10.5555/a b"]},
        ),
    ],
)
def test_rules(assert_columns, elements, expected):
    assert_columns(dblp(elements), expected)


@pytest.mark.parametrize(
    ("tag", "journal", "kind"),
    [("article", "Seas", "article"), ("article", "CoRR", "preprint"), ("phdthesis", "", "thesis")],
)
def test_details(assert_columns, tag, journal, kind):
    fields = f"<author>Ann Lee</author><journal>{journal}</journal><number>2</number>"
    assert_columns(
        f'<dblp><{tag} key="a">{fields}<pages>5-9</pages></{tag}></dblp>',
        {"type": [kind], "issue": ["2"], "pages": ["5-9"], "database": ["dblp"]},
    )
