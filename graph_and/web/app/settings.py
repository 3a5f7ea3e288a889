"""How the app is reached, and what it allows."""

import re
from dataclasses import dataclass, field
from ipaddress import ip_address
from pathlib import Path
from urllib.parse import SplitResult, urlsplit

from graph_and.errors import InputError

MEGABYTE = 1_000_000
_TOKEN = re.compile(r"[\w.~+/=-]{16,}", re.ASCII)
_PUBLIC_URL = re.compile(r"https?://([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?(/[\w.~-]+)*/?", re.ASCII)
_LOOPBACK_OF = {"0.0.0.0": "127.0.0.1", "::": "::1"}


@dataclass(frozen=True, kw_only=True)
class AppSettings:
    """As the arguments of `Library.serve` describe them."""

    token: str = field(repr=False)
    host: str = "127.0.0.1"
    port: int = 8000
    read_only: bool = False
    public_url: str | None = None
    user_header: str | None = None
    max_upload_mb: int = 500
    model: Path | None = None

    def __post_init__(self) -> None:
        if not _TOKEN.fullmatch(self.token):
            raise InputError("The token must be at least 16 letters, digits or any of -_.~+/=.")
        if not (self.host and self.host.isascii() and self.host.isprintable()):
            raise InputError("The host must be a name or an address, such as 127.0.0.1.")
        if not 0 <= self.port <= 65535:
            raise InputError(f"The port must be from 0 to 65535, not {self.port}.")
        if self.public_url is not None and not _PUBLIC_URL.fullmatch(self.public_url):
            raise InputError("The public URL must be like https://research.example.org/authors.")
        # Waitress drops a header with an underscore, which could pass for one with a hyphen.
        if self.user_header is not None and not re.fullmatch(r"[A-Za-z0-9-]+", self.user_header):
            raise InputError("The user's header must be like X-Forwarded-User.")
        if self.max_upload_mb < 1:
            raise InputError(f"The largest upload must be at least 1 MB, not {self.max_upload_mb}.")

    @property
    def public(self) -> SplitResult:
        """The parts of the public URL, all empty if there is none."""
        return urlsplit((self.public_url or "").rstrip("/"))

    @property
    def root_url(self) -> str:
        """Where browsers find the app, without the last slash."""
        host = _LOOPBACK_OF.get(self.host, self.host)
        return self.public.geturl() or f"http://{f'[{host}]' if ':' in host else host}:{self.port}"

    @property
    def takes_names(self) -> bool:
        """Whether visitors say themselves who they are."""
        return not (self.user_header or self.read_only)

    @property
    def is_shared(self) -> bool:
        """Whether people at other machines can reach it."""
        if self.public_url:
            return True
        try:
            return not ip_address(self.host).is_loopback
        except ValueError:
            return self.host != "localhost"
