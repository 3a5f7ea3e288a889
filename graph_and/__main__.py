"""`python -m graph_and` is the `graph-and` command."""

from graph_and.cli import main

if __name__ == "__main__":
    main(prog_name="graph-and")
