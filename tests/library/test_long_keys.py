from graph_and import Paper
from graph_and.loaders.io import limits


def test_keys_at_the_limit_are_stored_and_a_longer_one_costs_only_its_record(library):
    widest = "\U00020000" * limits.KEY_CHARACTERS
    # 莊 is spelled in six letters.
    fits, outgrows = ("莊" * (limits.KEY_BYTES // 6 + more) for more in (0, 1))
    papers = [
        Paper(id=widest, title="Ice", venue=widest, authors=[fits]),
        Paper(id="b", title="Fen", authors=[outgrows]),
    ]
    assert library.load(papers).skipped == 1
    assert library.query("MATCH (a:Author) RETURN a.name").rows[0][0] == fits
