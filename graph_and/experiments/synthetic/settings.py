"""The parameters of the thesis's Table 5.1, and the yearly rates of its Table 5.4."""

from dataclasses import dataclass
from typing import Annotated

from graph_and.text.lda import Prior, Topics
from graph_and.util.settings import Between, Chances, Count, Seed, Settings, Share

_ByCount = Annotated[tuple[float, ...], Chances()]
_KeepInitialRemove = Annotated[tuple[float, ...], Chances(3)]
_InsertDeleteChangeSwap = Annotated[tuple[float, ...], Chances(4)]
_EVENLY = (0.25,) * 4


@dataclass(frozen=True, kw_only=True)
class Sygar(Settings):
    seed: Seed = 0
    loads: Annotated[int, Between(0, 1000)] = 0
    records: Count | None = None

    topics: Topics = 600
    alpha_topic: Prior = 1e-5
    alpha_term: Prior = 1e-5
    topic_cutoff: Share = 0.10
    sweeps: Count = 100

    new_coauthor: Share = 0.0
    new_venue: Share = 0.0
    new_authors: Share = 0.0
    inherited_topics: Share = 0.8
    profile_changes: Share = 0.0
    shift: Annotated[int, Between(0)] = 5

    yearly_papers: _ByCount = (0.14, 0.42, 0.28, 0.16)
    """The probabilities of 1, 2, 3... papers."""
    first_year_papers: _ByCount = (0.55, 0.30, 0.10, 0.05)

    first_name: _KeepInitialRemove = (1.0, 0.0, 0.0)
    middle_name: _KeepInitialRemove = (1.0, 0.0, 0.0)
    surname_errors: _ByCount = (1.0,)
    """The probabilities of 0, 1, 2... errors."""
    surname_error_kinds: _InsertDeleteChangeSwap = _EVENLY
    title_errors: _ByCount = (1.0,)
    title_error_kinds: _InsertDeleteChangeSwap = _EVENLY
    venue_errors: _ByCount = (1.0,)
    venue_error_kinds: _InsertDeleteChangeSwap = _EVENLY
