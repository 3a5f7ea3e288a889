"""Every format, by its name on the command line. Nothing is imported until a file is read."""

FORMATS = {
    "marc": "marc",
    "pubmed": "pubmed",
    "marcxml": "marcxml",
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
    "jsonl": "jsonl",
    "crossref": "crossref",
    "csl": "csl",
    "wos": "wos_table",
    "scopus": "scopus",
    "csv": "spreadsheet",
}
"""Each format's module under `loaders/formats/`. The first that recognises a file reads it."""

ALIASES = {"bib": "bibtex", "biblatex": "bibtex", "nbib": "medline", "tsv": "csv", "xlsx": "csv"}
