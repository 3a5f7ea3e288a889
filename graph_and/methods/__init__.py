"""Methods, which turn blocks into clusters. Their classes are public: see docs/methods.md."""

from importlib import import_module
from typing import TYPE_CHECKING

from graph_and.methods.registry import METHODS, method_class

__all__ = [
    "Asonet",
    "Auto",
    "BatchAd",
    "Gfad",
    "Ghost",
    "Hac",
    "Hhc",
    "IncAd",
    "Kway",
    "Leiden",
    "Method",
    "NaiveBayes",
    "SameName",
    "Sand",
    "Sland",
    "Svm",
]

if TYPE_CHECKING:
    from graph_and.methods.auto import Auto
    from graph_and.methods.protocol import Method
    from graph_and.methods.published.asonet import Asonet
    from graph_and.methods.published.batchad import BatchAd
    from graph_and.methods.published.gfad import Gfad
    from graph_and.methods.published.ghost import Ghost
    from graph_and.methods.published.hac import Hac
    from graph_and.methods.published.hhc import Hhc
    from graph_and.methods.published.incad import IncAd
    from graph_and.methods.published.kway import Kway
    from graph_and.methods.published.leiden import Leiden
    from graph_and.methods.published.nb import NaiveBayes
    from graph_and.methods.published.sand import Sand
    from graph_and.methods.published.sland import Sland
    from graph_and.methods.published.svm import Svm
    from graph_and.methods.same_name import SameName
else:

    def __getattr__(name: str) -> object:
        """Import a method on first use. Some bring scikit-learn, which takes seconds."""
        if name == "Method":
            return import_module(f"{__name__}.protocol").Method
        for method, path in METHODS.items():
            if path.endswith(f".{name}"):
                return method_class(method)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
