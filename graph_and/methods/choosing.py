"""From the words of a command line to a method."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

import polars as pl

from graph_and.errors import InputError
from graph_and.methods.registry import method_class
from graph_and.model.identifiers import MachineIds
from graph_and.util.settings import known_settings

if TYPE_CHECKING:
    from graph_and.methods.protocol import Method


def takes(name: str, given: str) -> bool:
    """Whether a method can be given a `model`, `labels` or a certain setting."""
    return any(field.name == given for field in fields(method_class(name)))


def method_named(
    name: str,
    model: Path | None = None,
    *,
    labels: str | PathLike[str] | pl.DataFrame | None = None,
    settings: Mapping[str, object] | None = None,
) -> Method:
    """The method behind `--method`, `--model`, `--labels` and `--set`."""
    kind, inputs = method_class(name), {"model": model, "labels": labels}
    given = {key: value for key, value in inputs.items() if value is not None}
    for key in given:
        if not takes(name, key):
            raise InputError(f"The method {name} takes no {key}. Leave out --{key}.")
    method: Method = kind(**given, **known_settings(settings, kind.keys(), f"The method {name}"))
    return method


def machine_ids_signed(signature: str) -> MachineIds:
    """The `machine_ids` of the `auto` that has this signature. Other methods get the default."""
    name, *settings = signature.split() or [""]
    return (
        "weigh"
        if name != "auto" or "machine_ids=weigh" in settings
        else "machine_ids=True" in settings
    )


def is_shipped_auto(signature: str) -> bool:
    name, *settings = signature.split() or [""]
    return name == "auto" and all("=" in each for each in settings)


def method_signed(signature: str) -> Method | None:
    """The method that has this signature, unless it needs a file of the user's."""
    name, *settings = signature.split() or [""]
    try:
        implied = dict(getattr(method_class(name), "original_defaults", ()))
        stated = dict(each.partition("=")[::2] for each in settings)
        return method_named(name, settings=implied | stated)
    except InputError:
        return None
