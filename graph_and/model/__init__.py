"""Plain data: records, collections, blocks, identifiers and results."""
