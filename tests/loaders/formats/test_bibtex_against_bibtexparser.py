"""Our BibTeX reader beside bibtexparser, on generated files.

The files avoid the known differences. A backslash does not hide a brace from us or from BibTeX,
but does from bibtexparser, which may also end a quoted value at a quote in braces. We allow `%`
comments inside an entry. A line that starts like an entry is never part of a value.
"""

import bibtexparser
import polars as pl
from bibtexparser.middlewares.names import split_multiple_persons_names
from hypothesis import example, given
from hypothesis import strategies as st

from graph_and.loaders.formats.bibtex.parser import Parser
from graph_and.loaders.formats.bibtex.pieces import cut
from graph_and.loaders.formats.bibtex.regular import is_regular, regular_fields
from graph_and.loaders.formats.bibtex.syntax import KEY
from graph_and.loaders.io.decoding import Chunk
from graph_and.loaders.io.log import Log
from graph_and.text.latex import decode_latex

STRINGS = '@string{ice = "Journal of {Ice}"}\n@STRING( Sea-2 = {Seas, "calm"} )\n'
WORDS = ["Tides", "é王", " ", "\n ", ",", "=", "#", "%", "a@b.org", "(", ")", r"\"u", r"\{a\}"]

gaps = st.sampled_from(["", " ", "\t", "\n  "])


def texts(words):
    """Runs of these words, and of nested groups of them in braces."""
    groups = st.recursive(
        st.sampled_from(words),
        lambda inner: st.lists(inner, max_size=3).map("".join).map("{{{}}}".format),
        max_leaves=4,
    ).map("{{{}}}".format)
    return st.lists(st.sampled_from(words) | groups, max_size=4).map("".join)


literals = st.one_of(
    texts([*WORDS, '"']).map("{{{}}}".format),
    texts(WORDS).map('"{}"'.format),
    st.integers(0, 3000).map(str),
)
macros = st.sampled_from(["ice", "ICE", "sea-2"])
comments = st.sampled_from(
    ["", "\n", "% A note\n", "Free text.\n", "@comment{a, {b} = c}\n", '@Preamble{"\\relax"}\n']
)


@st.composite
def entries(draw, values, delimiters):
    names = st.sampled_from(["author", "Title", "YEAR", "x-note_2"])
    fields = [
        f",{draw(gaps)}{name}{draw(gaps)}={draw(gaps)}{draw(values)}{draw(gaps)}"
        for name in draw(st.lists(names, min_size=1, unique=True))
    ]
    kind, (opener, closer) = draw(st.sampled_from(["article", "BOOK"])), draw(delimiters)
    key, end = draw(st.text("Ké1:/.+-_", max_size=3)), draw(st.sampled_from(["", ",", ",\n"]))
    return f"@{kind}{opener}{key}<number>{''.join(fields)}{end}{closer}\n"


def numbered(blocks):
    return "".join(block.replace("<number>", f"n{n}") for n, block in enumerate(blocks))


def theirs(text):
    library = bibtexparser.parse_string(text)
    assert not library.failed_blocks
    rows = []
    for entry in library.entries:
        printed_type = entry.raw[1:].lstrip()[: len(entry.entry_type)]
        rows.append((KEY, printed_type + "{" + entry.key))
        rows += [(field.key.lower(), field.value) for field in entry.fields]
    return rows


def pieces_of(text):
    return pl.concat(cut([Chunk(text, 1)], "input"))


def by_the_careful_path(text):
    log = Log("input")
    rows = Parser(log).fields(pieces_of(text)).select("name", "value").rows()
    assert log.problems == []
    return rows


@given(st.lists(entries(literals | macros, st.sampled_from(["{}", "()"])) | comments, max_size=4))
def test_the_careful_path(blocks):
    text = STRINGS + numbered(blocks)
    assert by_the_careful_path(text) == theirs(text)


@given(st.lists(entries(literals, st.just("{}")), max_size=4))
def test_the_fast_path(blocks):
    pieces = pieces_of("@book{plain, year = 2008}\n" + numbered(blocks))
    regular = pieces.filter(is_regular(pieces["text"]))
    assert not regular.is_empty()
    expected = theirs("\n".join(regular["text"]))
    assert regular_fields(regular).select("name", "value").rows() == expected


@given(st.lists(literals | macros, min_size=2, max_size=4), gaps)
def test_concatenation_joins_the_parts_as_bibtexparser_reads_each(parts, gap):
    """bibtexparser does not resolve `#` itself."""
    apart = ", ".join(f"part{number} = {part}" for number, part in enumerate(parts))
    expected = "".join(value for _, value in theirs(f"{STRINGS}@book{{k, {apart}}}")[1:])
    joined = f"{gap}#{gap}".join(parts)
    direct = f"{STRINGS}@book{{k, title = {joined}}}"
    through_a_macro = f"{STRINGS}@string{{all = {joined}}}\n@book{{k, title = all}}"
    for text in direct, through_a_macro:
        assert by_the_careful_path(text) == [(KEY, "book{k"), ("title", expected)]


NAME_WORDS = [
    "Ann",
    "Lee,",
    "Anderson",
    "Sand",
    "{Wind and Water}",
    "{and}",
    r"M{\"u}ller",
    "B.~K.",
]
names = st.lists(st.sampled_from(NAME_WORDS), min_size=1, max_size=3).map(" ".join)
separators = st.sampled_from([" and ", " AND ", " And ", "\n  and\t", " and\n"])


@given(names, st.lists(st.tuples(separators, names).map("".join), max_size=4))
@example(first="Ann {Wind and Water} Ann", others=[])
def test_lists_of_names(columns, first, others):
    listed = first + "".join(others)
    expected = [decode_latex(name) for name in split_multiple_persons_names(listed)]
    assert columns(f"@book{{k, author = {{{listed}}}}}")["name"] == expected
