"""A Neo4j of a test's or a benchmark's own, on a free port."""

import os
import secrets
import socket
import subprocess
import sys
import time
from pathlib import Path

import neo4j

LAUNCHER = Path(__file__).with_name("serve.py")
STARTUP_SECONDS = 900  # The first start downloads the server.


class Server:
    """Once started, it has a `driver` that may write."""

    def __init__(self, home: Path, memory: str, java_options: str = "", *settings: str) -> None:
        # The password has the characters that the launcher must take care of.
        port, self.password = free_port(), f'@/ "\\#{secrets.token_hex(8)}'
        self.address = f"bolt://127.0.0.1:{port}"
        self._log = home / "console.log"
        self._options = [
            f"--home={home}",
            f"--port={port}",
            f"--memory={memory}",
            "--browser-port=0",
        ]
        self._options += [f"--setting={setting}" for setting in settings]
        self._settings = {"NEO4J_PASSWORD": self.password, "JAVA_TOOL_OPTIONS": java_options}

    def start(self) -> None:
        with self._log.open("w") as output:
            self.process = subprocess.Popen(
                [sys.executable, LAUNCHER, *self._options],
                env=os.environ | self._settings,
                stdout=output,
                stderr=subprocess.STDOUT,
            )
        auth = "neo4j", self.password
        self.driver = neo4j.GraphDatabase.driver(self.address, auth=auth, telemetry_disabled=True)
        deadline = time.monotonic() + STARTUP_SECONDS
        while "Started." not in self._log.read_text():
            if self.process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Neo4j did not start:\n{self._log.read_text()}")
            time.sleep(0.2)

    def kill(self) -> None:
        self.driver.close()
        self.process.kill()
        self.process.wait()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])
