import json

import pytest

from graph_and import LoadedFile
from graph_and.loaders.evidence import summarise_file, warn_of_losses
from graph_and.loaders.read import parse_files

PLACED = {"name": "Ada Orbell", "affiliation": "Fen University"}
ONE_OF_THREE = {"authors": [PLACED, "Bo Lind", "Cy Dace"]}
TWO_OF_THREE = {"authors": [PLACED, {**PLACED, "name": "Bo Lind"}, "Cy Dace"]}
BARE = {"authors": ["Bo Lind"]}
ABSTRACT = {**BARE, "abstract": "On peat."}


@pytest.fixture
def parse(tmp_path):
    def parse(records):
        path = tmp_path / "papers.jsonl"
        path.write_text("\n".join(map(json.dumps, records)))
        return parse_files([path])[0]

    return parse


def test_a_file_is_summarised_by_the_records_that_were_kept(parse):
    known = {"name": "Cy Dace", "orcid": "0000-0002-1825-0097", "email": "cy@example.org"}
    file = parse(
        [
            {"id": "own", "authors": [PLACED, known], "references": ["10.1000/a"]},
            {"authors": [PLACED], "cited_works": ["Lind, 1999, Peat"]},
            ABSTRACT,
            {"authors": [PLACED]},
            {"title": "No authors", "abstract": "Skipped."},
        ]
    )
    assert file.summary == LoadedFile(
        file=file.log.file,
        format="jsonl",
        databases=(),
        records=4,
        authorships=5,
        affiliation=0.6,
        orcid=0.2,
        email=0.2,
        abstract=0.25,
        references=0.5,
    )


@pytest.mark.parametrize(
    ("format", "evidence", "records", "offered", "ending"),
    [
        ("csv", "abstract", [ABSTRACT] * 4 + [BARE] * 6, 10, "arrived in only 4"),
        ("csv", "abstract", [ABSTRACT] * 5 + [BARE] * 5, 10, None),
        ("csv", "abstract", [ABSTRACT] * 4 + [BARE] * 60, 4, None),
        ("csv", "abstract", [ABSTRACT] + [BARE] * 9 + [{"title": "No authors"}] * 9, 10, None),
        ("csv", "references", [BARE] * 3, 3, "arrived in none"),
        ("csv", "references", [BARE] * 2, 2, None),
        ("csv", "orcid", [BARE] * 3, 3, "none (each is kept"),
        ("scopus", "affiliation", [ONE_OF_THREE] * 9 + [TWO_OF_THREE], 10, "authors in only 1"),
        ("scopus", "affiliation", [TWO_OF_THREE] * 10, 10, None),
        ("medline", "affiliation", [ONE_OF_THREE] * 10, 10, None),
    ],
)
def test_a_column_of_which_little_arrived_gets_a_warning(
    parse, format, evidence, records, offered, ending
):
    batches, log, *_ = parse(records)
    log.offered.clear()
    for _ in range(offered):
        log.offer(evidence, "the column X")
    warn_of_losses(summarise_file(log.file, format, batches), batches, log)
    warnings = [problem for problem in log.problems if not problem.skipped]
    assert len(warnings) == bool(ending)
    if ending:
        assert str(warnings[0]).startswith(f"{log.file}: {offered} records have")
        assert "in the column X" in warnings[0].cause
        assert ending in warnings[0].cause
