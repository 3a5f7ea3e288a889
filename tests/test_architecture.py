"""What docs/architecture.md says of the code holds."""

import ast
import re
import shutil
import subprocess
import sys
from collections import Counter
from importlib import import_module
from pathlib import Path

from click.testing import CliRunner

from graph_and.cli import main

ROOT = Path(__file__).parents[1]


def test_a_method_and_a_format_need_only_the_documented_steps(tmp_path):
    package = tmp_path / "graph_and"
    bytecode = shutil.ignore_patterns("__pycache__")  # Another worker may be writing it.
    shutil.copytree(ROOT / "graph_and", package, ignore=bytecode)
    for folder in "loaders", "cypher":
        shutil.copytree(ROOT / folder, package / folder, ignore=bytecode)
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    method, format, dialect = re.findall(r"```py\n(.*?)```", page, re.DOTALL)
    (package / "methods" / "published" / "apart.py").write_text(method)
    (package / "loaders" / "formats" / "bylines.py").write_text(format)
    for entry, registry in re.findall(r'Add `(".*?")` to `(\S+registry\.py)`', page):
        listed = (package / registry).read_text("utf-8")
        (package / registry).write_text(listed.replace(" = {\n", f" = {{\n    {entry},\n", 1))
    dialects = package / "loaders" / "formats" / "tables" / "dialects.py"
    start = "DIALECTS = {\n"
    dialects.write_text(dialects.read_text("utf-8").replace(start, start + dialect), "utf-8")
    (tmp_path / "tides.csv").write_text("Tide no,Crew,Title\nT1,Ann Lee / Bo Ek,Ebb\n")
    (tmp_path / "papers.txt").write_text("#bylines\nAnn Lee;Bo Ek\nAnn Lee\n")

    def printed(*arguments):
        # Without the editable install's finder, which would lead back to the checkout.
        start = (
            "import sys; sys.meta_path[:] = [f for f in sys.meta_path if 'editable' not in str(f)]"
        )
        command = [sys.executable, "-c", f"{start}; from graph_and.cli import main; main()"]
        return subprocess.check_output([*command, *arguments], cwd=tmp_path, text=True)

    assert {"apart", "bylines", "tidebase"} <= set(re.findall(r"\w+", printed("run", "--help")))
    assert "2 papers, 3 authorships, 3 people" in printed("run", "papers.txt", "--method", "apart")
    summary = printed("load", "tides.csv", "--db", "tides.db")
    assert "tidebase" in summary and "2 authorships" in summary


def test_help_lists_every_command_by_task_with_run_first():
    tasks = CliRunner().invoke(main, ["--help"]).output.partition("Find the people:\n")[2]
    listed = re.findall(r"^  (\w+)", tasks, re.MULTILINE)
    assert listed[0] == "run"
    assert sorted(listed) == sorted(main.commands)


def test_a_feature_has_one_name_in_the_commands_and_the_api():
    def modules(folder):
        return {file.stem for file in (ROOT / "graph_and" / folder).glob("*.py")}

    assert modules("cli/commands") <= modules("library")


def test_no_two_classes_share_a_name():
    names = Counter(
        node.name
        for folder in ("graph_and", "loaders")
        for file in (ROOT / folder).rglob("*.py")
        for node in ast.parse(file.read_text("utf-8")).body
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_the_benchmarks_import():
    for file in (ROOT / "benchmarks").glob("*.py"):
        assert import_module(f"benchmarks.{file.stem}").__doc__
