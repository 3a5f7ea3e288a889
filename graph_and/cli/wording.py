"""Each result, as the lines that a person reads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from graph_and.cli.terminal import table
from graph_and.util.counting import count

if TYPE_CHECKING:
    from graph_and import (
        Change,
        Changes,
        Counts,
        Evaluation,
        ExportResult,
        LoadResult,
        QueryResult,
        RemoveResult,
        ResolveResult,
        RunResult,
        Scores,
        Summary,
        TrainResult,
    )

_WARNINGS_SHOWN = 20
_FORMS_SHOWN = 4
_BLOCK_MEASURES = {
    "ACP": "acp",
    "AAP": "aap",
    "K": "k",
    "Pair F1": "pairwise_f1",
    "Cluster F1": "cluster_f1",
    "RCS": "rcs",
    "B3 F1": "b3_f1",
}


def ran(result: RunResult, out: Path | None) -> Iterator[str]:
    yield from loaded(result.load)
    yield from resolved(result.resolve)
    yield ""
    if result.export and out:
        yield from exported(result.export, out)
    yield f"Done in {result.seconds:.1f} s."


def loaded(result: LoadResult) -> Iterator[str]:
    papers = count(result.new + result.unchanged + result.replaced, "paper")
    yield (
        f"Read {papers}: {result.new:,} new, {result.unchanged:,} unchanged, "
        f"{result.replaced:,} replaced."
    )
    if result.merged:
        yield f"Merged {count(len(result.merged), 'record')} into papers with the same DOI or PMID."
    if warnings := len(result.problems) + len(result.renamed):
        yield f"Found {count(warnings, 'problem')} and skipped {count(result.skipped, 'record')}."


def load_warnings(result: LoadResult) -> Iterator[str]:
    """The first few problems, with skipped records before those that were kept."""
    messages = [f"{problem} (skipped)" for problem in result.problems if problem.skipped]
    messages += [
        f"The id {paper.id} belongs to a different paper; this one is kept as {paper.stored_as}"
        for paper in result.renamed
    ]
    messages += [str(problem) for problem in result.problems if not problem.skipped]
    yield from messages[:_WARNINGS_SHOWN]
    if len(messages) > _WARNINGS_SHOWN:
        yield f"And {len(messages) - _WARNINGS_SHOWN:,} more; --json lists them all"


def resolved(result: ResolveResult) -> Iterator[str]:
    summary = result.summary
    changed = count(result.changed, "authorship") if result.changed else "nothing"
    yield f"Resolved with the method {result.method}: {changed} changed."
    yield (
        f"The library has {count(summary.papers, 'paper')}, "
        f"{count(summary.authorships, 'authorship')}, {count(summary.people, 'person', 'people')} "
        f"and {count(summary.organisations, 'organisation')}."
    )
    if summary.unresolved:
        yield f"Still unresolved: {count(summary.unresolved, 'authorship')}."
    yield from changed_people(result.changes)
    yield from _ambiguous_names(summary)
    yield from _varied_people(summary)


def removed(result: RemoveResult) -> Iterator[str]:
    yield f"Removed {count(result.papers, 'paper')}."
    yield from changed_people(result.changes)


def changed_people(changes: Changes) -> Iterator[str]:
    kinds = "added", "grew", "merged", "split", "removed"
    if counts := [f"{n:,} {kind}" for kind in kinds if (n := getattr(changes, kind))]:
        yield f"People: {', '.join(counts)}."
    if changes.largest:
        yield ""
        yield from change_table(changes.largest)


def change_table(changes: Sequence[Change]) -> list[str]:
    header = ["Revision", "Change", "Name", "Person", "Authorships", "To"]
    rows = [(c.revision, c.kind, c.name, c.person_id, c.authorships, c.other_id) for c in changes]
    return table(header, rows)


def exported(result: ExportResult, out: Path) -> Iterator[str]:
    yield f"Wrote {count(result.rows, 'row')} to {out}."


def trained(result: TrainResult, out: Path) -> Iterator[str]:
    people = count(result.people, "person", "people")
    yield f"Learned from {count(result.authorships, 'authorship')} of {people}."
    if result.built_in_f1 is None or result.fitted_f1 is None:
        yield "There are too few labelled names to test the model."
    else:
        yield (
            f"B-cubed F1 on names held back: {result.fitted_f1:.3f} fitted, "
            f"{result.built_in_f1:.3f} built in."
        )
    yield f"Wrote {out}. Use it with: graph-and resolve --model {out}"


def counted(counts: Counts) -> Iterator[str]:
    for name, number in asdict(counts).items():
        yield f"{name:<12}{number:>11,}"


def answered(answer: QueryResult) -> Iterator[str]:
    yield from table(answer.columns, answer.rows)


def evaluated(evaluation: Evaluation) -> Iterator[str]:
    if evaluation.blocks:
        header = ["Block", "Authorships", "True", "Found", *_BLOCK_MEASURES]
        yield from table(header, [_block_row(*block) for block in evaluation.blocks.items()])
        yield ""
    yield from _overall(evaluation.overall)


def _ambiguous_names(summary: Summary) -> Iterator[str]:
    if rows := [(name.name, name.people, name.authorships) for name in summary.ambiguous_names]:
        yield ""
        yield from table(["Most ambiguous names", "People", "Authorships"], rows)


def _varied_people(summary: Summary) -> Iterator[str]:
    if rows := [(each.name, each.id, _some(each.forms[1:])) for each in summary.varied_people]:
        yield ""
        yield from table(["Most name forms", "Person", "Also printed as"], rows)


def _some(forms: tuple[str, ...]) -> str:
    hidden = len(forms) - _FORMS_SHOWN
    return "; ".join(forms[:_FORMS_SHOWN]) + (f"; and {hidden} more" if hidden > 0 else "")


def _block_row(block: str, scores: Scores) -> list[object]:
    measures = (f"{getattr(scores, field):.3f}" for field in _BLOCK_MEASURES.values())
    return [block, scores.authorships, scores.true_people, scores.found_people, *measures]


def _overall(scores: Scores) -> Iterator[str]:
    yield (
        f"Overall: {count(scores.authorships, 'labelled authorship')}, "
        f"{count(scores.true_people, 'person', 'people')}, {scores.found_people:,} found"
    )
    for title, prefix in ("B-cubed", "b3"), ("Pairwise", "pairwise"), ("Cluster", "cluster"):
        p, r, f1 = (getattr(scores, f"{prefix}_{part}") for part in ("precision", "recall", "f1"))
        yield f"{title:<9} precision {p:.4f}  recall {r:.4f}  F1 {f1:.4f}"
    yield f"ACP {scores.acp:.4f}  AAP {scores.aap:.4f}  K {scores.k:.4f}  RCS {scores.rcs:.4f}"
