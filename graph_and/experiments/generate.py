"""Writing synthetic loads."""

import csv
import json
from collections.abc import Iterator, Mapping
from io import TextIOWrapper
from pathlib import Path
from typing import Any, BinaryIO

import polars as pl

from graph_and.errors import InputError
from graph_and.experiments.synthetic.generator import Generator, LabelledPaper
from graph_and.experiments.synthetic.profiles import AuthorProfiles
from graph_and.experiments.synthetic.settings import Sygar
from graph_and.ingest.organisations import with_organisations
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.model.results.experiments import GeneratedLoad
from graph_and.names import parse_names
from graph_and.names.table import SHORT_NAME
from graph_and.store import Store
from graph_and.util.files import make_folder, write_file
from graph_and.util.progress import Progress
from graph_and.util.settings import known_settings

_RECORDS_BETWEEN_REPORTS = 5000


def settings_of(given: Mapping[str, object] | None, **defaults: object) -> Sygar:
    values: dict[str, Any] = defaults | known_settings(given, Sygar.keys(), "The generator")
    return Sygar(**values)


def profiles_of(
    collection: Collection, truth: pl.DataFrame, settings: Sygar, progress: Progress
) -> AuthorProfiles:
    """The labelled people are the ambiguous ones."""
    collection = with_organisations(collection, parse_names(collection.authorships["name"]))
    person = pl.concat_str("block", "person", separator="\n", ignore_nulls=True)
    labelled = truth.join(collection.authorships, on=AUTHORSHIP_KEY).with_columns(person=person)
    if labelled.is_empty():
        raise InputError("None of the truth's paper_id and position is in this collection.")
    people = _with_short_names(labelled).select(
        *AUTHORSHIP_KEY, "person", group=pl.coalesce("block", "short_name")
    )
    return AuthorProfiles(collection, people, settings, progress)


def profiles_of_library(store: Store, settings: Sygar, progress: Progress) -> AuthorProfiles:
    """People who share their initial and surname with someone else are the ambiguous ones."""
    progress("Reading the library", 0, None)
    resolved = store.read_assignments().drop_nulls("person_id")
    if resolved.is_empty():
        raise InputError("The library has no people yet. Run: graph-and resolve")
    is_shared = pl.col("person_id").n_unique().over("short_name") > 1
    people = _with_short_names(resolved).select(
        *AUTHORSHIP_KEY, person="person_id", group=pl.when(is_shared).then("short_name")
    )
    return AuthorProfiles(store.read_collection(), people, settings, progress)


def generate(
    profiles: AuthorProfiles, settings: Sygar, out: Path, progress: Progress
) -> list[GeneratedLoad]:
    generator, written, folder = Generator(profiles, settings), [], make_folder(out)
    for load in range(settings.loads + 1):
        files = folder / f"load-{load}.jsonl", folder / f"load-{load}.truth.csv"
        papers = _write(generator.next_load(), *files, settings.records, progress)
        authors = len(generator.population.authors)
        written.append(
            GeneratedLoad(
                papers_file=str(files[0]), truth_file=str(files[1]), papers=papers, authors=authors
            )
        )
    return written


def _write(
    records: Iterator[LabelledPaper],
    papers: Path,
    truth: Path,
    total: int | None,
    progress: Progress,
) -> int:
    count = 0

    def write_both(lines: BinaryIO, labels: BinaryIO) -> None:
        nonlocal count
        text = TextIOWrapper(labels, "utf-8", newline="")
        rows = csv.writer(text, lineterminator="\n")
        rows.writerow([*AUTHORSHIP_KEY, "person", "block"])
        for count, (paper, position, person, block) in enumerate(records, start=1):
            lines.write(json.dumps(paper, ensure_ascii=False).encode() + b"\n")
            rows.writerow([paper["id"], position, person, "'" * (block[:1] in "=+-@") + block])
            if count % _RECORDS_BETWEEN_REPORTS == 1:
                progress(f"Writing {papers.name}", count, total)
        text.detach()

    write_file(papers, lambda lines: write_file(truth, lambda labels: write_both(lines, labels)))
    return count


def _with_short_names(rows: pl.DataFrame) -> pl.DataFrame:
    return rows.join(parse_names(rows["name"]).select("name", SHORT_NAME), on="name")
