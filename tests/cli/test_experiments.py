import json
from pathlib import Path

from click.testing import CliRunner

from graph_and.cli import main


def test_compare_prints_every_metric_and_draws(cli):
    result = cli(
        *"compare papers.bib --truth truth.csv --method name,hhc".split(),
        *"--set title_threshold=1 --chart k.png".split(),
    )
    header, *rows = result.stdout.splitlines()
    assert (header.split()[:4], [row.split()[0] for row in rows]) == (
        ["Method", "ACP", "AAP", "K"],
        ["name", "hhc"],
    )
    assert Path("k.png").read_bytes().startswith(b"\x89PNG")
    assert not Path("graph-and.db").exists()


def test_generated_loads_run_with_labels(cli):
    made = json.loads(
        cli(
            *"generate papers.bib --truth truth.csv --out s --records 40 --loads 1 --json".split()
        ).stdout
    )
    assert [each["papers"] for each in made["loads"]] == [40, 40]
    result = cli(
        *"run s/load-0.jsonl s/load-1.jsonl --method nb --labels s/load-0.truth.csv".split()
    )
    assert "with the method nb" in result.stdout
    assert (
        json.loads(cli(*"evaluate --truth s/load-1.truth.csv --json".split()).stdout)["overall"][
            "k"
        ]
        > 0.7
    )


def test_standard_input_with_a_column_of_ones_own_and_a_dump(cli):
    loaded = CliRunner().invoke(
        main, "run - --column authors=Wie".split(), input="Wie;Title\nAnn Lee;Tides\n"
    )
    assert "1 new" in loaded.output
    cli(*"dump --out kept.zip".split())
    assert json.loads(cli(*"restore kept.zip --db other.db --json".split()).stdout)["people"] == 1
    assert "Ann Lee" in cli(*"export --format people --out - --db other.db".split()).stdout
