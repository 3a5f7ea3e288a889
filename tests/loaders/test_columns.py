"""Column operations must read what the functions for one value read. All texts are invented."""

import io
import random

import polars as pl
import pytest

from graph_and.loaders.author_lists import ListStyle
from graph_and.loaders.author_lists.commas import Order
from graph_and.loaders.author_lists.regular import split_all
from graph_and.loaders.byline import Byline
from graph_and.loaders.bylines import Bylines
from graph_and.loaders.columns import tidy, tidy_all
from graph_and.loaders.grants import grant_lists, grants_in
from graph_and.loaders.io import decoding, limits
from graph_and.loaders.io.input_file import open_file
from graph_and.loaders.io.sheets import sheets_under
from graph_and.loaders.io.table import cells_under, find_header
from graph_and.loaders.reference_columns import reference_lists
from graph_and.loaders.references import references_in

STRAYS = [
    *";,.()[]-*\n\x1c\xa0é ",
    *("; ", ", ", ". ", " and ", "& ", "Jr.", ", Jr., ", "Et al., ", "(2001)", ", 1999, ", "NA"),
    *("A.", " B.C., ", " AB, ", ", V12", ", pp. ", "http://x", "10.5555/a", "Group ", "", ""),
]
NAMES = ["Lee, Ann", "Lee, A.", "Lee A.B.", "van Ek, Bo", "Ode Ruiz, Cy", "Müller, Jörg", "Bo Ek"]
MAILBOXES = ["ann.lee", "lee", "alee", "boek", "vanek", "oderuiz", "jmueller", "ruiz.cy", "office"]


def damaged(texts, count):
    """The texts, and copies with a few stray marks and words, mostly at their punctuation."""
    rng, copies = random.Random(0), list(texts)
    for text in rng.choices(texts, k=count):
        copy = text
        for _ in range(rng.randint(1, 3)):
            marks = [place for place, mark in enumerate(copy) if mark in ",;.()"]
            at = rng.choice([*marks, rng.randint(0, len(copy))]) + rng.randint(0, 2)
            copy = copy[:at] + rng.choice(STRAYS) + copy[at + rng.choice([0, 0, 1, 4]) :]
        copies.append(copy)
    return copies


def test_references():
    texts = damaged(
        [
            "Lee AB, 2008, SEA NOTES, V3, P2\n[Anonymous], 1999, FIRN\nUm D, 1990, P3",
            "Ek B, 2001, ICE, DOI 10.5555/A(1)2.b; Ode C, 2002, FEN, DOI [10.5555/c, 10.5555/d]",
            "Lee A.B., van Ek C.-D., Spring tides. Neap tides, Sea Notes, 3, pp. 2-9, (2008)",
            "Lee A.; Ek B., Tides, Seas, (2008); Um D., Firn; a review, Ice Notes, (1999)",
            "Lee, A.B., Ek, C., Tides (2008) Seas, 3 (1); Ode, C., (1999) Firn and ice, , Press",
        ],
        5000,
    )
    found = pl.DataFrame([each.fill_null([]) for each in reference_lists(pl.Series(texts))])
    assert found.to_dicts() == list(map(references_in, texts))


def test_grants():
    texts = damaged(
        ["Sea Fund [AB-12, 345, NO 67]; Ice [ID-89]", "Sea Fund, (AB 12); Ice, 34"], 1000
    )
    assert grant_lists(pl.Series(texts)).fill_null([]).to_list() == list(map(grants_in, texts))


@pytest.mark.parametrize(
    "style",
    [
        ListStyle(),
        ListStyle(Order.INVERTED, is_firm=True),
        ListStyle(Order.INITIALS_LAST),
        ListStyle(Order.INITIALS_LAST, ends_with_stop=True),
    ],
)
def test_lists_of_authors(style):
    lists = [
        "Ann Lee; Bo Ek",
        "Lee, Ann B.; Ek, Bo; Ode",
        "Lee A.B., Ek C., Ode D.",
        "Lee A; Ek B.",
    ]
    cells = [cell.strip() for cell in damaged(lists, 1000)]
    found = split_all(pl.DataFrame({"name": cells}).with_row_index("record"), style)
    assert found.sort("record", maintain_order=True).select("record", "name").rows() == [
        (record, author["name"])
        for record, cell in enumerate(cells)
        for author in style.split(cell)
    ]


def test_contacts():
    rng, records = random.Random(0), range(500)
    bylines = [Byline(rng.choices(NAMES, k=rng.randint(1, 4))) for _ in records]
    parts = [
        *NAMES,
        "A. Lee",
        "Ruiz, C.",
        "Ice, Oslo",
        *(f"{each}@example.org" for each in MAILBOXES),
    ]
    texts = ["; ".join(rng.choices(parts, k=rng.randint(1, 5))) for _ in records]
    names = [(n, author["name"]) for n in records for author in bylines[n].authors]
    together = Bylines(pl.DataFrame(names, ["record", "name"], orient="row"))
    found = together.read_contacts(pl.DataFrame({"record": records, "text": texts}))
    for byline, text in zip(bylines, texts, strict=True):
        byline.read_contacts(text)
    assert pl.DataFrame(found).rows() == [
        (author.get("email"), "corresponding" in author)
        for each in bylines
        for author in each.authors
    ]


@pytest.mark.parametrize(("delimiter", "is_quoted"), [(",", True), ("|", True), ("\t", False)])
@pytest.mark.parametrize(
    "odd", ["a,b,c", 'x, "y",z', 'x"y,z', '"x"y,z', '"",', "x,y,z,more", "```"]
)
def test_rows_of_a_table(delimiter, is_quoted, odd):
    rows = f'a,b,c\n1,"2 ""x""",3,\n\n,,\n"4\n5",""\n6\n{odd}\n7,8,9'
    text = rows.replace(",", delimiter).encode()
    with open_file(io.BytesIO(text)) as file:
        header = find_header(file, lambda columns: "c" in columns)
        sheets = list(sheets_under(file, header, "abc", is_quoted=is_quoted))
    with open_file(io.BytesIO(text)) as again:
        expected = list(cells_under(again, header, again.log.skip, is_quoted=is_quoted))
    found = pl.concat(pl.DataFrame({"line": each.lines, **each.columns}) for each in sheets)
    assert found.fill_null("").rows() == [(n, *[*cells, "", ""][:3]) for n, cells in expected]
    assert file.log.problems == again.log.problems


def test_tidying_passes_over_only_texts_that_are_tidy():
    texts = pl.Series([f"a{chr(code) * 2}b" for code in range(0xD800)])
    assert tidy(texts).equals(tidy_all(texts))


def test_a_long_line_is_never_cut_within_a_character_or_its_end(monkeypatch):
    monkeypatch.setattr(decoding, "CHUNK_CHARACTERS", 2)
    monkeypatch.setattr(limits, "RECORD_CHARACTERS", 3)
    text = "李安é𝄞 Lee\r\nabcd\r\n" * 5
    with open_file(io.BytesIO(text.encode())) as file:
        assert "".join(piece.text for piece in file.pieces) == text.replace("\r\n", "\n")
    assert file.log.problems == []
