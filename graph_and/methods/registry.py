"""Every method, by its name on the command line. Nothing is imported until one is asked for."""

from importlib import import_module
from typing import Any

from graph_and.errors import InputError

METHODS = {
    "auto": "auto.Auto",
    "name": "same_name.SameName",
    "asonet": "published.asonet.Asonet",
    "gfad": "published.gfad.Gfad",
    "ghost": "published.ghost.Ghost",
    "leiden": "published.leiden.Leiden",
    "sand": "published.sand.Sand",
    "hhc": "published.hhc.Hhc",
    "kway": "published.kway.Kway",
    "sland": "published.sland.Sland",
    "svm": "published.svm.Svm",
    "nb": "published.nb.NaiveBayes",
    "batchad": "published.batchad.BatchAd",
    "incad": "published.incad.IncAd",
    "hac": "published.hac.Hac",
}
"""Each method's class, under `graph_and.methods`."""


def method_class(name: str) -> Any:
    if name not in METHODS:
        raise InputError(f"There is no method {name!r}. Choose from: {', '.join(METHODS)}.")
    module, _, class_name = METHODS[name].rpartition(".")
    return getattr(import_module(f"graph_and.methods.{module}"), class_name)
