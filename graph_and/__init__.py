"""Tells who wrote what: author name disambiguation on Neo4j or an embedded graph store."""

from importlib import import_module
from typing import TYPE_CHECKING

from graph_and.errors import ConflictError, GraphAndError, InputError, StoreError
from graph_and.model.records import Authorship, Paper
from graph_and.model.results.experiments import GeneratedLoad, SimulatedState, TopicsResult, Trial
from graph_and.model.results.history import Change, Changes
from graph_and.model.results.linking import LinkResult, LinkWrites
from graph_and.model.results.loading import (
    Double,
    DoublesResult,
    LoadedFile,
    LoadResult,
    Problem,
    RemoveResult,
    Renaming,
)
from graph_and.model.results.output import (
    Counts,
    ExportResult,
    NamedQuery,
    QueryResult,
    ReportResult,
)
from graph_and.model.results.pages import Charts, ListedPerson, Overview
from graph_and.model.results.people import (
    Candidate,
    Correction,
    CorrectionResult,
    Explanation,
    Overruled,
    PaperOfPerson,
    PaperOfReason,
    Person,
    Question,
    Reason,
    Suggestion,
)
from graph_and.model.results.ranking import RankedPerson, Ranking
from graph_and.model.results.resolving import (
    AmbiguousName,
    Assignment,
    ResolveResult,
    RunResult,
    Summary,
    TrainResult,
    VariedPerson,
)
from graph_and.model.results.roster import Member, MemberCandidate, Roster
from graph_and.model.scores import Evaluation, Scores

__all__ = [
    "AmbiguousName",
    "Assignment",
    "Authorship",
    "Candidate",
    "Change",
    "Changes",
    "Charts",
    "ConflictError",
    "Correction",
    "CorrectionResult",
    "Counts",
    "Double",
    "DoublesResult",
    "Evaluation",
    "Explanation",
    "ExportResult",
    "GeneratedLoad",
    "GraphAndError",
    "InputError",
    "Library",
    "LinkResult",
    "LinkWrites",
    "ListedPerson",
    "LoadResult",
    "LoadedFile",
    "Member",
    "MemberCandidate",
    "NamedQuery",
    "Overruled",
    "Overview",
    "Paper",
    "PaperOfPerson",
    "PaperOfReason",
    "Person",
    "Problem",
    "QueryResult",
    "Question",
    "RankedPerson",
    "Ranking",
    "Reason",
    "RemoveResult",
    "Renaming",
    "ReportResult",
    "ResolveResult",
    "Roster",
    "RunResult",
    "Scores",
    "Server",
    "SimulatedState",
    "StoreError",
    "StructuralClusters",
    "Suggestion",
    "Summary",
    "TopicsResult",
    "TrainResult",
    "Trial",
    "VariedPerson",
    "disambiguate",
    "structural_clustering",
]

# These bring Polars with them, so they are imported on first use.
_LATE = {
    "Library": "library",
    "Server": "web.app.server",
    "StructuralClusters": "graph.structural",
    "disambiguate": "library.disambiguate",
    "structural_clustering": "graph.structural",
}

if TYPE_CHECKING:
    from graph_and.graph.structural import StructuralClusters, structural_clustering
    from graph_and.library import Library
    from graph_and.library.disambiguate import disambiguate
    from graph_and.web.app.server import Server
else:

    def __getattr__(name: str) -> object:
        if name not in _LATE:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATE[name]}"), name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
