"""Which records are one paper, and what a load changes."""
