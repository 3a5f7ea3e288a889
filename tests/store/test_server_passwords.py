"""What the two ways of running Neo4j do with a password that they cannot take."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from scripts.neo4j.throwaway import LAUNCHER

COMPOSE = Path(__file__).parents[2] / "docker-compose.yml"


@pytest.mark.parametrize(
    ("password", "is_taken"),
    [("hidden/word", False), ("hiddenword/", False), ("-hiddenword", False), ("hidden $-*'", True)],
)
def test_the_compose_file_refuses_what_the_image_would_print(tmp_path, password, is_taken):
    [script] = re.findall(r"- \|\n((?: {8}.*\n)+)", COMPOSE.read_text())
    (tini := tmp_path / "tini").write_text('#!/bin/sh\necho "$@"\n')
    tini.chmod(0o755)
    run = subprocess.run(
        ["/bin/sh", "-c", script.replace("$$", "$")],
        env={"NEO4J_AUTH": f"neo4j/{password}", "PATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert "hidden" not in run.stdout + run.stderr
    assert (run.returncode == 0) == is_taken == ("docker-entrypoint.sh neo4j" in run.stdout)
    assert is_taken or "NEO4J_PASSWORD" in run.stderr


def test_the_launcher_refuses_a_line_break_without_printing_the_password(tmp_path):
    run = subprocess.run(
        [sys.executable, LAUNCHER, f"--home={tmp_path}"],
        env=os.environ | {"NEO4J_PASSWORD": "hidden\nword"},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 1 and "line break" in run.stderr
    assert "hidden" not in run.stdout + run.stderr
