"""How the app is reached, and what it allows."""

from dataclasses import dataclass, field
from ipaddress import ip_address
from urllib.parse import SplitResult, urlsplit

MEGABYTE = 1_000_000


@dataclass(frozen=True, kw_only=True)
class Settings:
    """As the arguments of `Library.serve` describe them."""

    token: str = field(repr=False)
    host: str = "127.0.0.1"
    port: int = 8000
    read_only: bool = False
    public_url: str | None = None
    user_header: str | None = None
    max_upload_mb: int = 500

    @property
    def public(self) -> SplitResult:
        """The parts of the public URL, all empty if there is none."""
        return urlsplit((self.public_url or "").rstrip("/"))

    @property
    def is_shared(self) -> bool:
        """Whether people at other machines can reach it."""
        if self.public_url:
            return True
        try:
            return not ip_address(self.host).is_loopback
        except ValueError:
            return self.host != "localhost"
