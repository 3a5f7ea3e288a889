"""What the classes of all methods have in common."""

from dataclasses import dataclass, fields
from hashlib import blake2b
from typing import ClassVar

from graph_and.methods.protocol import Method
from graph_and.util.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Configured(Settings, Method):
    """A method whose fields are its settings."""

    name: ClassVar[str] = ""
    original_defaults: ClassVar[tuple[tuple[str, object], ...]] = ()
    """What a signature means by leaving out a setting, where that is not today's default.

    A stored signature thus keeps its meaning. Whoever changes a default adds the old one here.
    """

    def __post_init__(self) -> None:
        super().__post_init__()
        self.inputs()  # A bad file shows now, and not after a long load.

    @property
    def signature(self) -> str:
        """The name, the settings that differ from their original defaults, and files' digests.

        Libraries keep this, so its form is fixed.
        """
        implied = {each.name: each.default for each in fields(self) if each.compare}
        implied.update(self.original_defaults)
        settings = (
            f"{key}={getattr(self, key)}" for key in implied if getattr(self, key) != implied[key]
        )
        digests = (blake2b(content, digest_size=8).hexdigest() for content in self.inputs())
        return " ".join([self.name, *settings, *digests])

    def inputs(self) -> list[bytes]:
        """The content of the user's files on which the result depends."""
        return []
