"""The public API is documented, and keeps what was released."""

import inspect
import json
import re
from importlib import import_module
from pathlib import Path

import pytest

import graph_and
from graph_and import Library, evaluation, methods
from graph_and.cli import main

RELEASED = json.loads((Path(__file__).parent / "fixtures" / "released-api.json").read_text())
CALLABLES = [
    Library,
    *(method for name, method in inspect.getmembers(Library) if not name.startswith("_")),
    *(getattr(methods, name) for name in methods.__all__ if name != "Method"),
    graph_and.Paper,
    graph_and.Authorship,
    graph_and.disambiguate,
    graph_and.structural_clustering,
    evaluation.evaluate,
    evaluation.read_truth,
]


def arguments(function):
    return [name for name in inspect.signature(function).parameters if name != "self"]


@pytest.mark.parametrize("function", CALLABLES, ids=lambda function: function.__qualname__)
def test_every_argument_is_documented(function):
    text = inspect.cleandoc(function.__doc__ or "")
    documented = re.findall(r"^    (\w+): \S", text.partition("\nArgs:\n")[2], re.MULTILINE)
    assert text
    assert sorted(documented) == sorted(arguments(function))


@pytest.mark.parametrize("path", RELEASED["python"])
def test_a_released_name_keeps_its_arguments(path):
    module, _, names = path.partition(":")
    found = import_module(module)
    for name in names.split("."):
        found = getattr(found, name)
    positional, keywords = RELEASED["python"][path]
    if positional or keywords:
        assert arguments(found)[: len(positional)] == positional
        assert set(keywords) <= set(arguments(found))


def test_the_released_commands_keep_their_flags():
    for name, flags in RELEASED["commands"].items():
        assert set(flags) <= {
            flag for option in main.commands[name].params for flag in option.opts
        }, name
