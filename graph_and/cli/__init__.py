"""The `graph-and` command. Nothing here imports a heavy library until a command runs."""

import click

from graph_and.cli.commands import (
    backup,
    changes,
    corrections,
    doubles,
    evaluate,
    experiments,
    explain,
    export,
    link,
    load,
    overruled,
    query,
    ranking,
    report,
    resolve,
    review,
    roster,
    serve,
    train,
    who,
)
from graph_and.cli.failures import OneLineFailures

_BY_TASK = {
    "Find the people": [resolve.run, load.load, resolve.resolve, load.remove, link.link],
    "Look at them": [
        serve.serve,
        who.who,
        explain.explain,
        ranking.ranking,
        report.report,
        changes.changes,
        overruled.overruled,
        query.stats,
        query.query,
    ],
    "Correct them": [
        review.review,
        corrections.move,
        corrections.reject,
        corrections.confirm,
        corrections.rename,
        corrections.same,
        corrections.different,
        corrections.undo,
        corrections.corrections,
        doubles.doubles,
    ],
    "Keep a staff list": [roster.roster],
    "Export and back up": [export.export, backup.copy, backup.dump, backup.restore],
    "Measure and experiment": [
        evaluate.evaluate,
        train.train,
        experiments.compare,
        experiments.topics,
        experiments.generate,
        experiments.simulate,
    ],
}


class _CommandsByTask(OneLineFailures):
    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        width = max(map(len, self.commands))
        for task, commands in _BY_TASK.items():
            with formatter.section(task):
                formatter.write_dl(
                    [
                        (f"{command.name:<{width}}", command.get_short_help_str(limit=200))
                        for command in commands
                    ]
                )


@click.group(
    cls=_CommandsByTask,
    commands=[command for commands in _BY_TASK.values() for command in commands],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="graph-and", prog_name="graph-and")
def main() -> None:
    """Tell who wrote what: group the author names on papers into people.

    Start with: graph-and run papers.bib --out people.csv
    """
