import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.loaders.formats.bibtex.parser import Parser
from graph_and.loaders.formats.bibtex.regular import is_regular, regular_fields
from graph_and.loaders.io.log import Log

GOOD = "@book{good, author = {Ann Lee}}\n"


def by_lee(*fields):
    return f"@book{{k, author = {{Lee, A.}}, {', '.join(fields)}}}"


def column(reading, name):
    return reading.collection.papers[name].to_list()


@pytest.mark.parametrize(
    "text",
    [
        "@article{k,\n author = {Ann Lee},\n title = {On {DNA}},\n year = 2008, month = jan,\n}",
        '@ARTICLE{k, AUTHOR = "Ann Lee", Title = "On {DNA}", year = "2008"}',
        '@article ( k , author = {Ann\n  Lee}, title = {On} # " DNA", year = {2008} )',
        '@String{Al = "Ann"}\n@string(lee = al # { Lee})\n'
        "@book{k, author = LEE, title = {On DNA}, date = {2008-03-01}}",
        "Notes by a@example.org\n% @book{no, author = {No One}}\n@preamble{{x}}\n"
        "@comment{\n@book{no, author = {No One}}\n}\n"
        "@book{k, % why\n author = {Ann Lee},\n% title = {Old},\n title = {On DNA}, year = 2008}",
    ],
    ids=["plain", "quotes", "parentheses", "strings", "comments"],
)
def test_every_syntax_gives_the_same_entry(read, text):
    reading = read(text)
    assert reading.collection.papers.select("id", "title", "year").rows() == [("k", "On DNA", 2008)]
    assert reading.collection.authorships["name"].to_list() == ["Ann Lee"]
    assert reading.problems == ()


@pytest.mark.parametrize(
    ("authors", "expected"),
    [
        ("Lee, Ann and\n Bo Ek AND Cy Anderson", {1: "Lee, Ann", 2: "Bo Ek", 3: "Cy Anderson"}),
        (r"M{\"u}ller, J.~K. and others", {1: "Müller, J. K."}),
        ("Ann Lee and and Bo Ek", {1: "Ann Lee", 3: "Bo Ek"}),
        ("And Oz and And Ek and Can And and Bo", {1: "And Oz", 2: "And Ek", 3: "Can And", 4: "Bo"}),
    ],
)
def test_authors_are_split_at_and(read, authors, expected):
    authorships = read(f"@book{{k, author = {{{authors}}}}}").collection.authorships
    assert dict(authorships.select("position", "name").rows()) == expected


def test_only_a_wholly_braced_author_is_an_organisation(read):
    reading = read(r"@book{k, author = {{Wind and {W}ater} and {van Ek}, Bo and {\'E}d Ro{\'e}}}")
    assert reading.collection.authorships.select("name", "organisation").rows() == [
        ("Wind and Water", True),
        ("van Ek, Bo", False),
        ("Éd Roé", False),
    ]


@pytest.mark.parametrize(
    ("fields", "name", "value"),
    [
        (r"journaltitle = {Wind \& Water}", "venue", "Wind & Water"),
        ("journal = {}, booktitle = {Seas}", "venue", "Seas"),
        ("title = {Tides}, subtitle = {A Life}", "title", "Tides: A Life"),
        ('title = "Tides in " # mar', "title", "Tides in March"),
        (r'title = "M\"uller"', "title", "Müller"),
        ('title = "{{Tides"}} ebb"', "title", 'Tides" ebb'),
        ('title = "{{Tides"}}" # " ebb"', "title", 'Tides" ebb'),
        (r"doi = {10.1000/A\_b}", "doi", "10.1000/a_b"),
        (r"doi = {10.1000/a\textunderscore b}", "doi", "10.1000/a_b"),
        (r"url = {\url{https://example.org/~a%20b}}", "url", "https://example.org/~a%20b"),
        ("keywords = {a, b}, keywords = {c, d; e}", "keywords", ["a", "b", "c, d", "e"]),
        ("abstract = {Ask\n@ann, x = {1}}", "abstract", "Ask @ann, x = 1"),
    ],
)
def test_fields(read, fields, name, value):
    reading = read(f"@book{{k, author = {{A}}, {fields}}}")
    assert column(reading, name) == [value]
    assert reading.problems == ()


@pytest.mark.parametrize(
    ("field", "names"),
    [
        ("title", "subtitle"),
        ("year", "year date"),
        ("venue", "journal journaltitle booktitle"),
        ("pmid", "pmid pubmed_id"),
        ("keywords", "keyword"),
        ("affiliation", "affiliation affiliations"),
    ],
)
def test_fields_in_order_of_preference(assert_preference, field, names):
    assert_preference(by_lee, field, [f"{name} = {{$}}" for name in names.split()])


def test_scopus_has_had_two_names_for_the_contact(assert_preference):
    names = "correspondence_address", "correspondence_address1"
    assert_preference(by_lee, "email", [f"{name} = {{Lee, A.; email: $}}" for name in names])


def test_all_the_affiliations_are_a_lone_authors(columns):
    assert columns(by_lee(r"affiliation = {Ice; {\O}st}"))["affiliation"] == ["Ice; Øst"]


@pytest.mark.parametrize(
    ("broken", "cause"),
    [
        ("@book{b, author = {A {B},\n title = {T}", "'author' is never closed"),
        ('@book{b, author = "A}', "'author' is never closed"),
        ("@book{b, author = {A},", "the entry ends"),
        ("@book{b, author = {A}\n title = {T}}", "expected ',' or '}' after the field 'author'"),
        ("@book{b title = {T}, author = {A}}", "expected a key and a comma"),
        ("@book{b, author = }", "expected a value"),
        ("@book b,\n author = {A}}", "an entry must start like"),
        ("@book{b, editor = {A}}", "no authors"),
        ("@comment{ unclosed", "@comment is never closed"),
    ],
)
def test_reading_resumes_after_a_broken_entry(read, broken, cause):
    reading = read(f"{GOOD}\n{broken}\n@book{{last, author = {{Z}}}}")
    assert column(reading, "id") == ["good", "last"]
    [problem] = reading.problems
    assert (problem.line, problem.skipped) == (3, True)
    assert cause in problem.cause


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ("title = {One}, title = {Two}", "'Two' is ignored"),
        ("journal = jtides", "no @string defines 'jtides'"),
        ("crossref = {gone}", "'gone' is not in this file"),
        ("title = {T}},\n year = 2008", "fields outside an entry"),
    ],
)
def test_a_flawed_entry_is_kept_with_a_warning(read, fields, cause):
    reading = read(f"@book{{k, author = {{A}}, {fields}}}")
    assert column(reading, "id") == ["k"]
    [warning] = reading.problems
    assert cause in warning.cause


def test_a_child_inherits_what_it_lacks_from_its_crossref(read):
    reading = read(
        "@inbook{a, crossref = {Whole}, title = {Part}}\n"
        "@inbook{b, crossref = {whole}, author = {Bo Ek}, date = {2001}}\n"
        "@book{whole, author = {Ann Lee}, title = {Seas}, year = 1999, doi = {10.1/w}}"
    )
    papers = reading.collection.papers.sort("id").select("title", "year", "venue", "doi")
    assert papers.rows()[:2] == [("Part", 1999, "Seas", None), (None, 2001, "Seas", None)]
    assert reading.collection.authorships.sort("paper_id")["name"][:2].to_list() == [
        "Ann Lee",
        "Bo Ek",
    ]


def test_a_scopus_export(read):
    reading = read(
        "Scopus\nEXPORT DATE: 1 May 2020\n\n"
        "@ARTICLE{van Ek2020,\nauthor={van Ek, B. and Lee, A.},\n"
        "affiliation={Tide Lab, Bergen},\nauthor_keywords={moon;  sea},\n"
        "funding_details={One},\nfunding_details={Two},\nfunding_text\u00a01={Thanks},\n"
        "references={Ode, C., Waves (2001) DOI 10.1000/W1; Roe, E., Foam (2002)},\n"
        "correspondence_address1={Lee, A.; Tide Lab; email: lee@example.org},\n}\n"
        "@ARTICLE{,\nauthor={Lee, A. and Lee, A.},\naffiliation={Tide Lab; Wind Lab},\n"
        "correspondence_address1={Lee, A.; Tide Lab; email: lee@example.org},\n}"
    )
    papers = reading.collection.papers.select("id", "keywords", "references")
    assert papers.row(0) == ("van Ek2020", ["moon", "sea"], ["10.1000/w1"])
    assert reading.collection.authorships.select("affiliation", "email").rows() == [
        ("Tide Lab, Bergen", None),
        ("Tide Lab, Bergen", "lee@example.org"),
        (None, None),
        (None, None),
    ]
    assert reading.problems == ()


def test_abbreviations_cannot_double_without_end(read):
    reading = read("@string{a = {x}}\n" + "@string{a = a # a}\n" * 25 + GOOD)
    assert "more than 1,000,000 characters" in reading.problems[0].cause


gaps = st.sampled_from(["", " ", "\n\t"])
contents = st.recursive(
    st.sampled_from([*'aé ,=#%@()\\\n"', ", b = 1"]),
    lambda inner: st.lists(inner, max_size=4).map("".join) | inner.map("{{{}}}".format),
    max_leaves=8,
)
values = contents.map("{{{}}}".format) | contents.map('"{}"'.format) | st.just("2008")
names = st.sampled_from(["author", "Title", "x-1"])
fields = st.builds("{},{}{}{}={}{}".format, gaps, gaps, names, gaps, gaps, values)
entries = st.builds(
    "{}@Book{{{}{}{}}}\n".format,
    gaps,
    st.text("ké/:(@#", min_size=1, max_size=3),
    st.lists(fields, min_size=1, max_size=3).map("".join),
    st.sampled_from(["", ",", " ,\n"]),
)


@given(st.lists(entries, max_size=5))
def test_the_fast_and_the_careful_path_agree(texts):
    pieces = pl.DataFrame({"text": [GOOD, *texts]}).with_columns(line=pl.int_range(pl.len()) * 1000)
    regular = pieces.filter(is_regular(pieces["text"]))
    log = Log("input")
    assert not regular.is_empty()
    assert regular_fields(regular).rows() == Parser(log).fields(regular).rows()
    assert log.problems == []


tokens = st.sampled_from(
    [*'{}(),="#%\\\n @x', "@book{", "@string{", "@comment{", "author={", " and ", "crossref=x"]
)


@given(st.lists(tokens | entries, max_size=20))
def test_nothing_before_an_entry_makes_it_unreadable(read, noise):
    assert "good" in column(read("".join(noise) + "\n" + GOOD), "id")
