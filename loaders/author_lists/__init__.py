"""Several authors in one cell or field."""

from graph_and.loaders.author_lists.style import ListStyle, list_style, split_authors

__all__ = ["ListStyle", "list_style", "split_authors"]
