"""Errors that a user can act on. Each message is one line, fit to show as it is."""


class GraphAndError(Exception):
    """The base of every error that graph-and raises on purpose."""


class InputError(GraphAndError):
    """A file or an argument cannot be used."""


class ConflictError(InputError):
    """Someone else has changed a person since the caller looked at them."""


class StoreError(GraphAndError):
    """The library cannot be opened, read or written."""


class NoLibraryError(StoreError):
    """Nothing has been loaded at that address."""

    def __init__(self, location: str) -> None:
        super().__init__(f"There is no library at {location}: load some papers first.")
