import numpy as np
import polars as pl
from scipy import sparse

from graph_and.text import tokens
from graph_and.text.topics import TopicSpace, general_topics


def test_words_ignore_case_accents_plurals_and_stop_words():
    found = tokens.words(pl.Series(["The Cafés of Rome", None, "cafe ROME", "冰川"]))
    assert found.stems[found.stem].to_list() == ["cafe", "rome", "cafe", "rome", "冰", "川"]
    assert found.pairs().table.toarray().tolist() == [[1, 0], [0, 0], [1, 0], [0, 1]]


def test_emails_are_found_inside_addresses():
    held = tokens.emails(pl.Series(["Fen College. A.Roth@example.org.", "a.roth@example.org", ""]))
    assert held.table.toarray().tolist() == [[1], [1], [0]]


def test_addresses_that_differ_in_punctuation_are_different():
    assert tokens.emails(pl.Series(["a.roth@example.org", "aroth@example.org"])).table.shape[1] == 2


def test_local_topics_relate_words_that_the_same_people_use():
    # Everyone writes two one-word papers: on words 0 and 1, on 2 and 3, or on 4 and 5.
    word = np.arange(60) % 6
    bags = sparse.csr_array((np.ones(60, np.float32), (np.arange(60), word)))
    papers_by_person = sparse.csr_array(
        (np.ones(60, np.float32), (np.arange(60) // 2, np.arange(60)))
    )
    found = tokens.Tokens(bags, np.arange(6, dtype=np.uint64))
    space, topics = TopicSpace.learn(found, papers_by_person)
    assert np.allclose(space.place(found), topics)
    assert topics[0] @ topics[1] > 0.9 > 0.1 > topics[0] @ topics[2]


def test_the_shipped_vectors_relate_subjects_without_a_shared_word():
    found = tokens.words(pl.Series(["Encryption keys", "Cipher attacks", "Image segmentation"]))
    topics = general_topics(found.bags(), found.stems)
    assert topics[0] @ topics[1] > topics[0] @ topics[2] + 0.3
