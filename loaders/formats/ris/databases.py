"""Which database issued a record, and under which identifiers.

A record that has been through a reference manager still shows it, in its links or its tag DB.
"""

import re

from graph_and.loaders.formats.ris.notes import Notes
from graph_and.loaders.io.tagged import TaggedRecord

# In each table the first that fits wins.
_BY_ID_OR_LINK = {
    "scopus": r"2-s2\.0-\d|scopus[.-]com\S*/pages/publications/",
    "wos": r"\b(?:WOS|ISI):[0-9A]",
    "embase": r"embase[.-]com|ovidweb\S*[?&]D=em",
    "cochrane": r"cochranelibrary[.-]com\S*/central/|^CN-\d{8}",
    "dimensions": r"dimensions[.-]ai|^pub\.\d{10}",
    "lens": r"//(?:www\.)?lens\.org/",
    "openalex": r"openalex\.org/W",
    "psycinfo": r"[?&]db=psyh|ovidweb\S*[?&]D=psyc",
    "pubmed": r"[?&]db=(?:cmedm|mdc|mnh)&|ovidweb\S*[?&]D=(?:med|prem|mesx|pmnm)",
    "cinahl": r"[?&]db=(?:cin20|ccm|c8h|rzh|jlh|cul)&",
    "cnki": r"\.cnki\.net/",
}
_BY_NAME = {
    "scopus": "scopus",
    "wos": "web of science",
    "embase": "embase",
    "psycinfo": r"psycinfo|\bpsyh\b",
    "pubmed": r"pubmed(?! central)|medline|\bnlm\b",
    "eric": r"\beric\b",
    "cinahl": "cinahl",
    "cochrane": "cochrane",
    "cnki": "cnki|科技成果|标准|专利",
    "ieee": "ieee xplore",
    "jstor": "jstor",
    "proquest": "proquest",
    "ebsco": "ebsco",
}
_EID = re.compile(r"2-s2\.0-(\d+)|scopus[.-]com\S*/pages/publications/(\d+)")
_OPENALEX_ID = re.compile(r"openalex\.org/(W\d+)")
_DIMENSIONS_ID = re.compile(r"\bpub\.\d{10}\b")
_ISO_DATE = re.compile(r"\d{4}-\d\d-\d\d")
_PMID_IN_LINK = re.compile(r"(?:nih\.gov/pubmed|pubmed\.ncbi\.nlm\.nih\.gov)/(\d+)")
_MEDLINE_LINK = re.compile(r"(?:D=(?:med|prem|mesx|pmnm)|db=(?:cmedm|mdc|mnh))\S*&AN=(\d+)")
_LABELLED_PMID = re.compile(r"\b(?:PUBMED |MEDLINE:|PMID:? ?)(\d+)|\b(\d+) \[PMID\]")
_LONGEST_LINKS = 3000


def database_of(record: TaggedRecord) -> str | None:
    links, names = _links(record, "AN", "UR", "L2"), " ".join(record.all("DB", "DP")).lower()
    signs = [
        (_BY_ID_OR_LINK, _links(record, "AN", "UR")),
        (_BY_NAME, names),
        (_BY_ID_OR_LINK, links),
    ]
    for patterns, text in signs:
        for database, pattern in patterns.items() if text else ():
            if re.search(pattern, text):
                return database
    return "openalex" if _has_openalex_layout(record) else None


def database_in_link(link: str) -> str | None:
    start = link[:_LONGEST_LINKS]
    return next((name for name, sign in _BY_ID_OR_LINK.items() if re.search(sign, start)), None)


def id_of(record: TaggedRecord) -> str | None:
    # EndNote numbers the records of each export from 1, so a number names nothing.
    ids = [each for each in record.all("ID") if each and not each.isdigit()]
    ids += (each for each in record.all("AN") if each.startswith("WOS:"))
    links = _links(record, "AN", "UR")
    ids += (f"2-s2.0-{old or new}" for old, new in _EID.findall(links))
    ids += _OPENALEX_ID.findall(links) + _DIMENSIONS_ID.findall(links)
    return next(iter(ids), None)


def pmid_of(record: TaggedRecord, database: str | None, notes: Notes) -> str | None:
    tag = {"scopus": "C2", "embase": "C5", "pubmed": "AN"}.get(database or "", "PM")
    links = _links(record, "UR", "L2", "L1")
    linked = set(_PMID_IN_LINK.findall(links))
    labelled = _LABELLED_PMID.findall(" ".join(record.all("AN", "C3", "U1", "M2")))
    candidates = [
        *record.all(tag, "PM"),
        *(before or after for before, after in labelled),
        *(note.removeprefix("NLM").partition(".")[0].partition("\n")[0] for note in notes["pmid"]),
        *_MEDLINE_LINK.findall(links),
        *(linked if len(linked) == 1 else ()),
    ]
    return next(filter(str.isdigit, candidates), None)


def _links(record: TaggedRecord, *tags: str) -> str:
    return " ".join(value for tag in tags for value in record.all(tag))[:_LONGEST_LINKS]


def _has_openalex_layout(record: TaggedRecord) -> bool:
    """OpenAlex does not name itself, but starts with title and year, and dates as no one else."""
    order = [tag for tag, _ in record.fields]
    if order[:3] != ["TY", "TI", "PY"] or not {"AU", "DA"} <= record.tags:
        return False
    is_dated = _ISO_DATE.fullmatch(record.first("DA") or "")
    return bool(is_dated) and order.index("DA") < order.index("AU")
