"""Every export, by its name on the command line."""

EXPORTS = (
    "csv",
    "authorships",
    "people",
    "publications",
    "overruled",
    "jsonl",
    "wos",
    "graphml",
    "gexf",
    "vosviewer",
    "neo4j-import",
)
