"""Pages about a name or a library, each one file that works offline."""
