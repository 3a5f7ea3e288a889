"""Which person each member of a roster is. docs/roster.md gives the rules."""
