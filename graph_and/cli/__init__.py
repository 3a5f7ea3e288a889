"""The `graph-and` command. Nothing here imports a heavy library until a command runs."""

import click

from graph_and.cli import building, reading
from graph_and.cli.failures import OneLineFailures


@click.group(cls=OneLineFailures, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="graph-and", prog_name="graph-and")
def main() -> None:
    """Tell who wrote what: group the author names on papers into people.

    Start with: graph-and run papers.bib --out people.csv
    """


main.add_command(building.run)
main.add_command(building.load)
main.add_command(building.resolve)
main.add_command(building.train)
main.add_command(reading.export)
main.add_command(reading.stats)
main.add_command(reading.evaluate)
main.add_command(reading.query)
