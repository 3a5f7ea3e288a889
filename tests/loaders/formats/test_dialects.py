import csv
import io

import pytest

from graph_and.loaders.formats.tables import column_conventions, conventions
from graph_and.loaders.formats.tables.dialects import DIALECTS
from graph_and.loaders.formats.tables.layouts import LAYOUTS
from graph_and.loaders.read import parse_files

ORCID = "0000-0002-1825-0097"
TWO = "Lee, Ann; Ek, Bo"


def table(cells):
    text = io.StringIO()
    csv.writer(text).writerows([cells, cells.values()])
    return text.getvalue()


def parsed(text, **options):
    [file] = parse_files([io.BytesIO(text.encode())], **options)
    return file


SCOPUS = {"Authors": "Lee A.; Ek B.", "EID": "2-s2.0-7"}
FULL = SCOPUS | {"Author full names": "Lee, Ann Mai (11); Ek, Bo (12)"}
LISTED = {"Affiliations": "Ice Lab, Oslo; Ice Lab, Oslo, Norway; Sea Lab, Cork"}
OPENALEX = {"id": "https://openalex.org/W7", "authorships.raw_author_name": "Ann Lee|Ek, Bo"}
DIMENSIONS = {"Publication ID": "pub.7", "PubYear": "2019", "Authors": TWO}
EMBASE = {"Author Names": "Lee A., Ek B.", "PUI": "L7"}

# fmt: off
CASES = [
    ("scopus", FULL | LISTED | {"Authors with affiliations":
        "Lee, Ann Mai, Ice Lab, Oslo, Norway, Sea Lab, Cork; Ek, Bo, "},
     {"affiliation": ["Ice Lab, Oslo, Norway; Sea Lab, Cork", None], "database": ["scopus"]}),
    ("scopus", FULL | LISTED | {"Authors with affiliations":
        "Lee, Ann M., Sea Lab, Cork; Ek B., Fog Lab, Bern, Ice Lab, Oslo"},
     {"affiliation": ["Sea Lab, Cork", "Fog Lab, Bern; Ice Lab, Oslo"]}),
    ("scopus", SCOPUS | LISTED | {"Authors with affiliations":
        "Lee A., Sea Lab, Cork; Eck B., Ice Lab, Oslo"}, {"affiliation": ["Sea Lab, Cork", None]}),
    ("scopus", SCOPUS | {"Affiliations": "Ice; Sea"}, {"affiliation": [None, None]}),
    ("scopus", SCOPUS | {
        "Correspondence Address": "B. Ek; Sea Lab", "Volume": "18.0", "Art. No.": "9.0",
        "Cited by": "4", "Funding Details": "Tide Fund, TF, (TF-123)", "Source": "Scopus",
        "References": "Ode C., Foam on water, Seas, 1, pp. 1-2, (2001)"},
     {"corresponding": [False, True], "volume": ["18"], "pages": ["9"], "venue": [None],
      "times_cited": [["scopus:4"]], "grants": [["TF-123"]],
      "cited_works": [["Ode C. (2001) Foam on water"]]}),
    *(("scopus", {"Authors": "Lee A.", "Source title": "Seas", "Cited by": "", "Link": link},
       {"id": ["2-s2.0-85"]}) for link in (
        "https://www.scopus.com/inward/record.uri?eid=2-s2.0-85&doi=1",
        "https://www.scopus.com/pages/publications/85?origin=resultslist")),
    ("pybliometrics", {
        "eid": "2-s2.0-7", "author_names": "Lee, Ann;Ek, Bo", "author_ids": "11;12",
        "afid": "1;2", "affilname": "Ice;Sea", "affiliation_city": "Oslo;", "fund_no": "undefined",
        "author_afids": "2-1;", "coverDate": "2019-03-01", "authkeywords": "ice | moon"},
     {"id": ["2-s2.0-7"], "affiliation": ["Sea; Ice, Oslo", None], "year": [2019], "grants": [[]],
      "source_id": ["scopus:11", "scopus:12"], "keywords": [["ice", "moon"]]}),
    ("pybliometrics", {"eid": "2-s2.0-7", "author_names": TWO, "Journal": "Seas"},
     {"venue": ["Seas"]}),
    ("wos-all", {"Authors": TWO, "Article Title": "", "Article Title - Chinese": "潮",
                 "ORCIDs": f"Ek, Bo/{ORCID}", "UT (Unique ID)": "WOS:7"},
     {"id": ["WOS:7"], "title": ["潮"], "orcid": [None, ORCID]}),
    ("bibliometrix", {"AU": "LEE A;EK B", "AF": "LEE, ANN (11);EK, BO (12)", "TI": "TIDES",
                      "C1": "LEE A., ICE;EK B., SEA", "TC": "3", "DB": "SCOPUS", "SR": "LEE A"},
     {"name": ["LEE, ANN", "EK, BO"], "affiliation": ["ICE", "SEA"],
      "times_cited": [["scopus:3"]], "database": ["scopus"]}),
    ("pubmed-csv", {"PMID": "55", "Authors": "Lee A", "Journal/Book": "Seas",
                    "Citation": "Seas. 2019 Mar 1;5(Pt 2):80-9. doi: 10.5555/a."},
     {"id": ["pmid:55"], "volume": ["5"], "issue": ["Pt 2"], "pages": ["80-9"]}),
    ("openalex-csv", OPENALEX | {
        "authorships.raw_orcid": f"None|https://orcid.org/{ORCID}",
        "authorships.author.orcid": f"https://orcid.org/{ORCID}|None",
        "authorships.raw_affiliation_strings": "|Sea; Cork",
        "authorships.is_corresponding": "False|True",
        "referenced_works": "https://openalex.org/W8|https://openalex.org/W9"},
     {"id": ["W7"], "name": ["Ann Lee", "Ek, Bo"], "orcid": [None, ORCID],
      "source_id": [f"openalex-orcid:{ORCID}", None],
      "affiliation": [None, "Sea, Cork"], "corresponding": [False, True],
      "references": [["W8", "W9"]], "database": ["openalex"]}),
    *(("openalex-csv", OPENALEX | {"authorships.raw_affiliation_strings": cell},
       {"affiliation": [None, None]}) for cell in ("Ice|Fog|Sea", "Ice|Ice|")),
    ("openalex-csv", {"id": "W7", "display_name": "Tides", "author_names": "Ann Lee|Bo Ek",
                      "author_orcids": f"{ORCID}|", "author_ids": "A1|A2"},
     {"title": ["Tides"], "orcid": [None, None],
      "source_id": [f"openalex:A1 openalex-orcid:{ORCID}", "openalex:A2"]}),
    ("openalex-csv", {"Work ID": "W7", "Author": "Ann Lee|Bo Ek", "Citation count": "2",
                      "Institution": "Ice|Sea", "Cites": "W8", "Source": "Seas"},
     {"affiliation": ["Ice", "Sea"], "references": [["W8"]], "times_cited": [["openalex:2"]]}),
    ("dimensions", DIMENSIONS | {
        "Authors (Raw Affiliation)": "Lee, Ann (Ice (IL); Fog, lee@example.org); Ek, Bo ()",
        "Authors Affiliations": "Lee, Ann (Ice); Ek, Bo (Sea (Ireland))",
        "Corresponding Authors": "Ek, Bo (Sea)",
        "Cited references": "[Ode, C.]|[]|Seas|2001||||10.5555/a|pub.1|4;[Um, D.]|[]|Foam|2002"},
     {"affiliation": ["Ice (IL); Fog", "Sea (Ireland)"], "email": ["lee@example.org", None],
      "corresponding": [False, True], "references": [["10.5555/a"]],
      "cited_works": [["Um, D. (2002) Foam"]], "database": ["dimensions"]}),
    ("dimensions", DIMENSIONS | {"Authors": "AM Lee, Ann"}, {"name": ["AM Lee, Ann"]}),
    ("dimensions", DIMENSIONS | {"ID": "mine", "Times cited": "2"},
     {"id": ["mine"], "database": ["user"], "times_cited": [["dimensions:2"]]}),
    ("embase", EMBASE | {
        "Author Addresses": "(Lee A., x@example.org; Ek B.) Ice (IL), Oslo. , (Ek B.) Sea, Cork.",
        "Correspondence Address": "B. Ek, Sea, Cork. Email: y@example.org", "Medline PMID": "55"},
     {"affiliation": ["Ice (IL), Oslo", "Ice (IL), Oslo; Sea, Cork"], "pmid": ["55"],
      "email": ["x@example.org", "y@example.org"], "corresponding": [False, True]}),
    ("embase", EMBASE | {"Author Names": "Li Y., Ek B., Li Y.", "Author Addresses": "(Li Y.) Ice."},
     {"affiliation": [None, None, None]}),
    ("ieee", {"Document Title": "Tides", "Authors": "A. Lee; B. Ek",
              "Author Affiliations": "NA; Sea", "Document Identifier": "IEEE Journals",
              "Funding Information": "Tide Fund(grant numbers:12-3,456); Sea Fund; "},
     {"affiliation": [None, "Sea"], "grants": [["12-3", "456"]], "type": ["article"]}),
    ("lens", {"Lens ID": "000-1", "Author/s": "Ann Lee", "References": "000-2; 000-3",
              "Citing Works Count": "2"},
     {"id": ["000-1"], "references": [["000-2", "000-3"]], "times_cited": [["lens:2"]]}),
    ("springer", {"Item Title": "Tides", "Item DOI": "10.5555/a", "Authors": "Bo Hai 海波"},
     {"name": ["Bo Hai"], "original_name": ["海波"]}),
    ("pop", {"Cites": "2", "Authors": "AMJ Lee, BO EK", "GSRank": "1", "Type": "PDF"},
     {"name": ["AMJ Lee", "BO EK"], "type": [None], "times_cited": [["scholar:2"]]}),
    ("pop", {"Authors": "A Lee", "GSRank": "1", "CitationURL": "https://api.crossref.org/works/1"},
     {"database": ["crossref"]}),
    ("scholar", dict.fromkeys(("Title", "Publication", "Volume", "Pages", "Year", "Publisher"), "")
     | {"Authors": "Lee, Ann; ", "Number": "2"}, {"name": ["Lee, Ann"], "issue": ["2"]}),
    ("cochrane", {"CENTRAL ID": "CN-7", "Author(s)": TWO, "PubMed ID": "PUBMED 55"},
     {"pmid": ["55"], "problems": []}),
    ("ebsco", {"Author": TWO, "PLink": "", "Volume": '="19"', "Publication Date": '="1/24/2019"'},
     {"volume": ["19"], "year": [2019]}),
    ("ebsco", {"contributors": "Lee, Ann ; Ek, Bo", "plink": "", "publicationDate": "20190124"},
     {"name": ["Lee, Ann", "Ek, Bo"], "year": [2019]}),
    ("ebsco", {"Author": TWO, "PLink": "https://example.org/login.aspx?direct=true&db=ccm&AN=7"},
     {"database": ["cinahl"]}),
    ("covidence", {"Authors": TWO, "Published Year": "2019", "Covidence #": "#1"},
     {"year": [2019], "id": [None], "database": [None]}),
    ("rayyan", dict.fromkeys(("pubmed_id", "pmc_id", "location", "notes"), "")
     | {"key": "rayyan-7", "authors": "Lee, A. and Ek, B.", "doi": "10.5555/a   LK  - x"},
     {"doi": ["10.5555/a"], "database": ["user"]}),
    ("zotero", {"Key": "AB12", "Item Type": "bookSection", "Abstract Note": "",
                "Author": "Wind and Water", "Extra": "Place: 12 PMID: 55"},
     {"name": ["Wind and Water"], "pmid": ["55"], "type": ["chapter"], "database": ["user"]}),
    ("refworks-tsv", {"Authors, Primary": "Lee,Ann;Ek,null", "Reference Id": "3,doc:a1"},
     {"name": ["Lee, Ann", "Ek"], "id": ["doc:a1"], "database": ["user"]}),
    ("refworks-tsv", {"Authors, Primary": "Lee,Ann", "Reference Id": "3"}, {"id": [None]}),
    ("dspace", {
        "id": "+", "dc.contributor.author": f"Lee, Ann::{ORCID}::600||Um, Di, 1950-",
        "dc.contributor.author[en]": "Ek, Bo::k::-1", "dc.title[en]": "On std::map",
        "dc.title[de]": "Über", "dc.subject[]": "ice::k::600||moon; sun",
        "dc.identifier.uri": "https://example.org/1||https://doi.org/10.5555/a"},
     {"id": [None], "name": ["Lee, Ann", "Um, Di", "Ek, Bo"], "orcid": [ORCID, None, None],
      "title": ["On std::map"], "keywords": [["ice", "moon; sun"]], "doi": ["10.5555/a"]}),
    ("csv", {"id": "p", "Authors": TWO, "Affiliations": "Ice; Fog | Sea", "Citations": "2",
             "Corresponding author": "B. Ek", "First page": "1", "Last page": "9",
             "ORCID": f"Ek, Bo/{ORCID}", "Keywords": "['ice, dry', \"sailor's\"]"},
     {"affiliation": ["Ice; Fog", "Sea"], "corresponding": [False, True], "pages": ["1-9"],
      "times_cited": [["unknown:2"]], "orcid": [None, ORCID], "database": ["user"],
      "keywords": [["ice, dry", "sailor's"]]}),
]
# fmt: on


@pytest.mark.parametrize(("name", "cells", "expected"), CASES)
def test_a_source_is_recognised_and_read(name, cells, expected):
    file = parsed(table(cells))
    [batch] = file.batches
    found = batch.papers.to_dict(as_series=False) | batch.authorships.to_dict(as_series=False)
    found["problems"] = file.log.problems
    assert (file.format, {field: found[field] for field in expected}) == (name, expected)


def test_every_dialect_has_a_case_and_names_what_exists():
    assert {name for name, *_ in CASES} | {"wos", "embase-rows"} == set(DIALECTS)
    for dialect in DIALECTS.values():
        assert dialect.layout in LAYOUTS
        assert all(callable(getattr(conventions, name)) for name in dialect.conventions)
        assert all(hasattr(column_conventions, name) for name in dialect.column_conventions)


def test_embase_with_a_field_on_each_line(assert_columns):
    record = (
        '"TITLE","{}"\n"AUTHOR NAMES","Lee A.","Ek B."\n'
        '"AUTHOR ADDRESSES","(Lee A.) Ice.","(Ek B.) Sea."\n"PUBLICATION YEAR","2019"\n\n'
    )
    text = '"SEARCH QUERY","tides"\n-----\n\n' + record.format("Ebb") + record.format("Flow")
    expected = {"title": ["Ebb", "Flow"], "line": [4, 9], "affiliation": ["Ice", "Sea"] * 2}
    assert_columns(text, expected | {"year": [2019] * 2, "database": ["embase"] * 2})


@pytest.mark.parametrize(("given", "name"), [("pubmed", "pubmed-csv"), ("csv", "csv")])
def test_format_takes_a_sources_name_or_reads_a_plain_table(given, name):
    assert parsed("PMID,Authors,Journal/Book\n55,Lee A,Seas", format=given).format == name


@pytest.mark.parametrize(
    "cells", [FULL, OPENALEX, DIMENSIONS, {"AU": TWO, "TI": "Tides", "SO": "Seas", "UT": "WOS:7"}]
)
def test_the_users_columns_win(assert_columns, cells):
    text = table(cells | {"Nr": "p1", "Wer": "Cy Ode; Di Um", "Wo": "Ice; Sea"})
    expected = {"id": ["p1"], "name": ["Cy Ode", "Di Um"], "affiliation": ["Ice", "Sea"]}
    own = {"id": "Nr", "authors": "Wer", "affiliation": "Wo"}
    assert_columns(text, expected | {"database": ["user"]}, columns=own)


def test_a_code_fence_and_what_follows_it_are_not_rows(assert_columns):
    text = "Here:\n```csv\nAuthors,Title\nAnn Lee,Tides\n```\nAnything else?\n"
    problems = ["the text is outside the table's code fence"]
    assert_columns(text, {"name": ["Ann Lee"], "problems": problems})


def test_columns_that_look_like_evidence_are_offered():
    cells = {"Authors": TWO, "Postal Address": "Ice", "Contact e-mail": "x@example.org"}
    cells |= {"Reference Count": "3", "Has abstract": "yes", "Author ORCID": "None|None"}
    assert dict(parsed(table(cells)).log.offered) == {
        ("affiliation", "the column Postal Address"): 1,
        ("email", "the column Contact e-mail"): 1,
    }


def test_a_repeated_column_of_details_costs_only_itself(assert_columns):
    problems = ["two columns are named 'type'; neither is read"]
    assert_columns("Author,Type,Type\nAnn Lee,a,b", {"type": [None], "problems": problems})
