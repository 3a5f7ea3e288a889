"""What resolving and running return."""

from dataclasses import dataclass

from graph_and.model.results.history import Changes
from graph_and.model.results.loading import LoadResult
from graph_and.model.results.output import ExportResult
from graph_and.util.counting import count
from graph_and.util.display import displayed


@dataclass(frozen=True, slots=True)
class AmbiguousName:
    """A printed name that several people use."""

    name: str
    people: int
    authorships: int


@dataclass(frozen=True, slots=True)
class VariedPerson:
    """A person whose name is printed in several ways."""

    id: str
    name: str
    forms: tuple[str, ...]
    authorships: int


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class Summary:
    """A whole library at a glance."""

    papers: int
    authorships: int
    organisations: int
    people: int
    unresolved: int
    ambiguous_names: tuple[AmbiguousName, ...]
    """The few names that most people share."""
    varied_people: tuple[VariedPerson, ...]
    """The few people with most name forms."""

    def _headline(self) -> str:
        sizes = [
            count(self.papers, "paper"),
            count(self.authorships, "authorship"),
            count(self.people, "person", "people"),
        ]
        return ", ".join([*sizes, f"{self.unresolved:,} unresolved"] if self.unresolved else sizes)

    def _parts(self) -> dict[str, object]:
        return {
            "Names that several people share": self.ambiguous_names,
            "People whose name is printed in several ways": self.varied_people,
        }


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class ResolveResult:
    """What resolving did, and the library afterwards."""

    method: str
    changed: int
    """How many authorships have another person, confidence or method than before."""
    changes: Changes
    summary: Summary

    def _headline(self) -> str:
        return self.summary._headline()

    def _parts(self) -> dict[str, object]:
        return self.summary._parts() | {"changes": self.changes}


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class RunResult:
    """The result of each step of a run."""

    load: LoadResult
    resolve: ResolveResult
    export: ExportResult | None
    seconds: float

    def _headline(self) -> str:
        return self.resolve._headline()

    def _parts(self) -> dict[str, object]:
        return {"load": self.load} | self.resolve._parts() | {"export": self.export}


@dataclass(frozen=True, slots=True)
class Assignment:
    """An authorship and its person. An organisation's, or an unresolved one, has none."""

    paper_id: str
    position: int
    name: str
    person_id: str | None
    confidence: float | None


@displayed
@dataclass(frozen=True, slots=True, kw_only=True)
class TrainResult:
    """What a model learned from, and B-cubed F1 on a third of the labelled names.

    The fitted figure is that of a trial model, which did not see those names. Both figures are
    `None` if there are too few names to hold some back.
    """

    authorships: int
    people: int
    built_in_f1: float | None
    fitted_f1: float | None
