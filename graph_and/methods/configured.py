"""What the classes of all methods have in common."""

from dataclasses import dataclass
from hashlib import blake2b
from typing import ClassVar

from graph_and.methods.protocol import Method
from graph_and.util.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Configured(Settings, Method):
    """A method whose fields are its settings."""

    name: ClassVar[str] = ""

    def __post_init__(self) -> None:
        super().__post_init__()
        self.inputs()  # A bad file shows now, and not after a long load.

    @property
    def signature(self) -> str:
        """Libraries keep this, so its form is fixed."""
        settings = (f"{key}={value}" for key, value in self.changed().items())
        digests = (blake2b(content, digest_size=8).hexdigest() for content in self.inputs())
        return " ".join([self.name, *settings, *digests])

    def inputs(self) -> list[bytes]:
        """The content of the user's files on which the result depends."""
        return []
