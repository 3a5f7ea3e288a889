"""Tables of papers: one reader, and a description of each source's columns and conventions."""
