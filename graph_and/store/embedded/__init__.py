"""The embedded store: a Ladybug database in one file."""
