"""A long list, a page at a time. `paging.html` links to the other pages."""

from collections.abc import Sequence
from math import ceil
from typing import Generic, TypeVar
from urllib.parse import urlencode

from flask import request

T = TypeVar("T")


class Paged(Generic[T]):
    """The items of the page that the request's `page` asks for, or of the nearest that exists."""

    def __init__(self, items: Sequence[T], size: int = 50) -> None:
        self.total, self.pages = len(items), max(ceil(len(items) / size), 1)
        self.number = min(max(request.args.get("page", 1, type=int), 1), self.pages)
        self.start = (self.number - 1) * size
        self.items = items[self.start : self.start + size]

    def link(self, number: int) -> str:
        return f"?{urlencode({**request.args, 'page': number})}"
