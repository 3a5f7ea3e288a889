import gzip
import json
import random
import re
from dataclasses import replace

import numpy as np
import pytest

from graph_and import Authorship, InputError, Library, Paper
from graph_and.ingest.incoming import read_papers
from graph_and.library import steps
from graph_and.methods.auto import Auto, training
from graph_and.methods.auto.evidence import gather_evidence
from graph_and.methods.auto.examples import (
    TrainingSource,
    is_correctly_assigned,
    make_training_batches,
)
from graph_and.methods.auto.model import SHIPPED_MODEL
from graph_and.methods.auto.training import train
from graph_and.methods.blocks import make_blocks
from graph_and.methods.choosing import method_named
from graph_and.methods.protocol import Work
from graph_and.methods.runner import thread_pool
from graph_and.util.arrays import codes
from graph_and.util.progress import silent
from tests.stores import in_memory

SURNAMES = "Quarrendon Vexley Thrupple Ostrander Wimbush Farthingale Pell Drax Yarwood".split()


def orcid(number):
    digits, total = f"{number + 15_000_000:015d}", 0
    for digit in digits:
        total = (total + int(digit)) * 2
    return digits + "0123456789X"[(12 - total % 11) % 11]


def family_papers(*, with_orcids):
    """A world unlike the benchmarks: each rare name is three cousins, who keep to their venues."""
    rng, papers = random.Random(0), []
    for person in range(3 * len(SURNAMES)):
        name = f"Ottoline {SURNAMES[person // 3]}"
        author = Authorship(name, "Fen College", orcid=orcid(person) if with_orcids else None)
        for number in range(12):
            title, venue = f"Notes {rng.randrange(1000, 9999)}", f"Annals {'ABC'[person % 3]}x"
            papers.append(
                Paper(id=f"{person}-{number}", title=title, venue=venue, authors=(author,))
            )
    return papers


@pytest.fixture
def truth(tmp_path):
    rows = [f"{paper.id},1,{paper.id.split('-')[0]}" for paper in family_papers(with_orcids=False)]
    (tmp_path / "truth.csv").write_text("\n".join(["paper_id,position,person", *rows]))
    return tmp_path / "truth.csv"


@in_memory
def test_a_fitted_model_learns_what_the_built_in_one_gets_wrong(db, truth, tmp_path):
    with Library(db) as library:
        library.run(family_papers(with_orcids=False))
        before = library.evaluate(truth).overall.b3_f1
        result = library.train(tmp_path / "model", truth=truth)
        library.resolve(model=tmp_path / "model")
        assert library.evaluate(truth).overall.b3_f1 > before + 0.2
    assert (result.authorships, result.people) == (324, 27)
    assert result.fitted_f1 > result.built_in_f1 + 0.2


@in_memory
def test_orcids_teach_as_labels_do(db, tmp_path):
    with Library(db) as library:
        library.load(family_papers(with_orcids=True))
        result = library.train(tmp_path / "model")
    assert result.people == 27
    assert result.fitted_f1 > result.built_in_f1 + 0.2


@in_memory
def test_training_needs_labels(db, tmp_path):
    with Library(db) as library:
        library.load(family_papers(with_orcids=False))
        with pytest.raises(InputError, match="Give labels with --truth"):
            library.train(tmp_path / "model")
    assert not (tmp_path / "model").exists()


def test_a_model_can_be_trained_from_nothing():
    blocks = make_blocks(read_papers(family_papers(with_orcids=False)).collection)
    person = codes(blocks.authorships["paper_id"].str.extract(r"(\d+)-"))
    halves = [np.where(blocks.column("block") % 2 == half, person, -1) for half in (0, 1)]
    with thread_pool(1) as executor:
        evidence, work = gather_evidence(blocks, executor), Work(executor, silent)
        model = train(
            [make_training_batches(evidence, half, TrainingSource("cousins")) for half in halves],
            work,
        )
        found = Auto(model=model).cluster_with_evidence(evidence, person >= 0, work)
    assert is_correctly_assigned(found.label, person).mean() > 0.9


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "cannot read the model"),
        (b"tree\n", "not a model"),
        (gzip.compress(b"[]"), "not a model"),
        (gzip.compress(b'{"format": "graph-and auto model", "version": 1}'), "not a model"),
        (
            gzip.compress(json.dumps({"format": "graph-and auto model", "version": 9}).encode()),
            "newer",
        ),
    ],
)
def test_a_bad_model_file_is_named(tmp_path, content, message):
    path = tmp_path / "mine.model"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=f"mine.model: .*{message}"):
        method_named("auto", path)


def test_adapting_adds_to_all_three_models_and_keeps_the_stored_feature_names(monkeypatch):
    # Regularised, the trees can find no split worth making in so few examples.
    monkeypatch.setitem(training._SETTINGS, "lambda_l2", 0)
    papers = family_papers(with_orcids=True)
    # A shared coauthor makes candidates for the pair model.
    coauthor = Authorship("Ingrid Solbakken")
    papers[:108] = [replace(each, authors=(*each.authors, coauthor)) for each in papers[:108]]
    model, _ = steps.train.train(read_papers(papers).collection, None, 1, silent)
    fitted, shipped = (
        json.loads(gzip.decompress(file)) for file in (model.to_bytes(), SHIPPED_MODEL.read_bytes())
    )
    for part in "pair", "profile", "confidence":
        assert fitted[part].count("\nTree=") > shipped[part].count("\nTree=")
        assert re.search("feature_names=.*\n", shipped[part])[0] in fitted[part]
