"""Each test needs a process that has not imported LightGBM yet."""

import subprocess
import sys
from textwrap import dedent

import pytest

from graph_and import GraphAndError
from graph_and.methods.auto import lightgbm_import

NO_LIBGOMP = "libgomp.so.1: cannot open shared object file: No such file or directory"


def python(program, folder):
    command = [sys.executable, "-c", dedent(program)]
    return subprocess.run(command, capture_output=True, text=True, cwd=folder)


def test_auto_loads_without_scikit_learn_and_leaves_it_to_the_users_lightgbm(tmp_path):
    program = """
        import sys
        from concurrent.futures import ThreadPoolExecutor
        from graph_and.methods import Auto
        from graph_and.methods.auto.lightgbm_import import import_lightgbm

        with ThreadPoolExecutor(4) as threads:
            assert len(set(threads.map(lambda _: import_lightgbm(), range(4)))) == 1
        assert Auto().trees.pair.features
        assert not {"sklearn", "pandas", "dask"} & set(sys.modules)

        from lightgbm import LGBMClassifier
        from sklearn.base import BaseEstimator

        rows, classes = [[n % 2] for n in range(100)], ["even", "odd"] * 50
        fitted = LGBMClassifier(n_estimators=3, n_jobs=1, verbosity=-1).fit(rows, classes)
        assert isinstance(fitted, BaseEstimator)
        print(*fitted.predict([[1], [0]]), Auto().trees.pair.features[0])
    """
    result = python(program, tmp_path)
    assert result.stdout == "odd even plain_reading\n", result.stderr


def test_resolving_needs_no_openmp_and_training_says_in_one_line_that_it_does(tmp_path):
    (tmp_path / "papers.bib").write_text("@article{a, author={Ann Roth}, title={Firn}}")
    program = f"""
        import sys
        from graph_and.cli import main

        def without_openmp(event, arguments):
            if event == "ctypes.dlopen" and "lightgbm" in str(arguments[0]):
                raise OSError({NO_LIBGOMP!r})

        sys.addaudithook(without_openmp)
        main(["run", "papers.bib", "--db", "library.db"], standalone_mode=False)
        print("trains", file=sys.stderr)
        main(["train", "--db", "library.db", "--out", "mine.model"])
    """
    result = python(program, tmp_path)
    [line] = result.stderr.partition("trains\n")[2].splitlines()
    assert result.returncode != 0
    assert NO_LIBGOMP in line
    assert "OpenMP" in line


@pytest.mark.parametrize(
    ("platform", "remedy"),
    [("linux", "apt install libgomp1"), ("darwin", "brew install libomp"), ("win32", "Visual C")],
)
def test_the_remedy_suits_the_system(monkeypatch, platform, remedy):
    def fail():
        raise OSError("Library not loaded\n  Referenced from: lib_lightgbm")

    monkeypatch.setattr(lightgbm_import, "_package", fail)
    monkeypatch.setattr(sys, "platform", platform)
    with pytest.raises(GraphAndError, match=rf"\A[^\n]*{remedy}[^\n]*\Z"):
        lightgbm_import.import_lightgbm()
