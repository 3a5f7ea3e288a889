"""A module for each format. `loaders/registry.py` lists them."""
