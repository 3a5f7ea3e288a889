"""Every export, by its name on the command line."""

EXPORTS = ("csv", "people", "overruled", "jsonl", "graphml", "neo4j-import")
