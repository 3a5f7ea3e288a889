"""Every format, by its name on the command line. No reader is imported until a file is read."""

from graph_and.loaders.formats.tables.dialects import DIALECTS

FORMATS = {
    "marc": "marc",
    "pubmed": "pubmed",
    "marcxml": "marcxml",
    "endnote": "endnote",
    "mods": "mods",
    "datacite": "datacite",
    "arxiv": "arxiv",
    "oai": "oai",
    "dblp": "dblp",
    "ris": "ris",
    "medline": "medline",
    "enw": "enw",
    "refworks": "refworks",
    "noteexpress": "noteexpress",
    "cnki": "cnki",
    "bibtex": "bibtex",
    "openalex": "openalex",
    "semanticscholar": "semantic_scholar",
    "jsonl": "jsonl",
    "crossref": "crossref",
    "csl": "csl",
    "wos": "wos",
}
"""Each format's module under `loaders/formats/`. The first that recognises a file reads it."""

NAMES = sorted({*FORMATS, *DIALECTS})
"""Tables are tried after the formats above."""

ALIASES = {"bib": "bibtex", "biblatex": "bibtex", "nbib": "medline", "cinahl": "ebsco"}
ALIASES |= dict.fromkeys(("tsv", "xlsx", "xls", "ods"), "csv")
