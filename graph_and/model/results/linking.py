"""What linking a user's own graph returns."""

from dataclasses import dataclass

from graph_and.model.results.loading import LoadResult
from graph_and.model.results.resolving import ResolveResult
from graph_and.util.display import displayed


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class LinkWrites:
    """What was written to the graph. Relationships are `AUTHORED` and `KNOWN_AS` together."""

    people_added: int = 0
    people_changed: int = 0
    people_removed: int = 0
    relationships_added: int = 0
    relationships_changed: int = 0
    relationships_removed: int = 0


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class LinkResult:
    """What a link did to the working library, and then to the graph."""

    load: LoadResult
    resolve: ResolveResult
    written: LinkWrites
    papers: int
    """How many of the graph's paper nodes have people now."""
    people: int
    labels: tuple[str, ...]
    """Those of the people's nodes. `Person` is left out where it would clash with the user's."""
    seconds: float
