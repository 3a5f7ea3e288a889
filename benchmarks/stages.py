"""Run the main job and print its seconds by stage as JSON.

python -m benchmarks.stages FILE DIR [--no-export]
"""

import json
import sys
import time
from collections import defaultdict
from pathlib import Path


def main(file: Path, scratch: Path, *, export: bool) -> None:
    seconds: dict[str, float] = defaultdict(float)
    current, since = "Starting", time.perf_counter()

    def note(stage: str, *_: object) -> None:
        nonlocal current, since
        now = time.perf_counter()
        seconds[current] += now - since
        current, since = stage.replace(str(file), "").replace(file.name, "").strip(), now

    from graph_and.util.startup import as_a_program

    with as_a_program():
        from graph_and import Library

        with Library(scratch / "library.db", progress=note) as library:
            library.run(file, out=scratch / "people.csv" if export else None)
            note("Closing")
    note("Done")
    print(json.dumps(seconds))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), export="--no-export" not in sys.argv)
