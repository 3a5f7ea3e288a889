"""The web app."""

from __future__ import annotations

import os
import secrets
from typing import TYPE_CHECKING, cast

from graph_and.library.base import Base, as_path
from graph_and.library.inputs import PathLike

if TYPE_CHECKING:
    from graph_and.web.app.libraries import OpenLibrary
    from graph_and.web.app.server import Server


class ServeMethods(Base):
    def serve(
        self,
        *,
        host: str = "127.0.0.1",
        port: int = 8000,
        read_only: bool = False,
        token: str | None = None,
        public_url: str | None = None,
        user_header: str | None = None,
        max_upload_mb: int = 500,
        model: PathLike | None = None,
    ) -> Server:
        """Start the web app, and return at once. The library need not exist yet.

        Open the result's `url`. Its `wait()` serves until Ctrl-C, and `close()` ends it.

        Args:
            host: The address to listen on. Only this machine can reach the default.
            port: The port to listen on, or 0 for any free one.
            read_only: Refuse every change.
            token: What every visitor needs. By default `GRAPH_AND_TOKEN`, and then a random one.
            public_url: The address at which a proxy offers the app, perhaps with a path.
            user_header: The header in which that proxy names the user, for the history.
            max_upload_mb: The most that can be uploaded at once, in megabytes.
            model: A model file from `train`, if the library is resolved with one.
        """
        from graph_and.web.app.server import Server
        from graph_and.web.app.settings import AppSettings

        if model is not None:  # Show a bad file now, and not at the first upload.
            from graph_and.methods.auto import Auto

            _ = Auto(model=model).trees
        settings = AppSettings(
            token=token or os.environ.get("GRAPH_AND_TOKEN") or secrets.token_urlsafe(24),
            host=host,
            port=port,
            read_only=read_only,
            public_url=public_url,
            user_header=user_header,
            max_upload_mb=max_upload_mb,
            model=as_path(model),
        )
        return Server(cast("OpenLibrary", self._another), settings)
