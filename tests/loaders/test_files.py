import bz2
import gzip
import lzma

import pytest
from hypothesis import given
from hypothesis import strategies as st

from graph_and.errors import InputError
from graph_and.ingest.incoming import read_files
from graph_and.loaders.io import decoding

JSONL = '{"id": "a", "authors": ["João Müller"]}\n{"id": "b", "authors": ["Ann Lee"]}\n'
BIBTEX = "@book{a,\n author = {João Müller}\n}\n@book{b,\n author = {Ann Lee}\n}\n"
SAVED = {
    "gzip": lambda text: gzip.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "bz2": lambda text: bz2.compress(text.encode()),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "unmarked utf-16": lambda text: text.encode("utf-16-be"),
    "compressed utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "utf-32": lambda text: text.encode("utf-32"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "padded": lambda text: text.replace("\n", "\0\n"),
    "joined": lambda text: text.encode("utf-8-sig") * 2,
}


def names(reading):
    return reading.collection.authorships["name"].to_list()


@pytest.mark.parametrize("text", [JSONL, BIBTEX], ids=["jsonl", "bibtex"])
@pytest.mark.parametrize("way", SAVED)
def test_a_file_reads_the_same_however_it_was_saved(read, text, way):
    reading = read(SAVED[way](text))
    assert names(reading) == ["João Müller", "Ann Lee"]
    assert reading.problems == ()


def test_windows_1252_is_read_with_a_warning_even_beside_utf8(read):
    reading = read('{"authors": ["Łucja"]}\n'.encode() + JSONL.encode("cp1252"))
    assert names(reading) == ["Łucja", "João Müller", "Ann Lee"]
    [warning] = reading.problems
    assert (warning.line, warning.skipped) == (2, False)
    assert "Windows-1252" in warning.cause


def test_another_code_page_must_be_given_or_declared(read):
    content = "\n@book{a, author = {Ольга Иванова}}".encode("cp1251")
    with pytest.raises(InputError, match=r"line 2: .*--encoding"):
        read(content)
    assert names(read(content, encoding="cp1251")) == ["Ольга Иванова"]
    assert names(read(b"% Encoding: Cp1251" + content)) == ["Ольга Иванова"]


def test_gbk_is_told_from_other_east_asian_encodings(read):
    reading = read("@book{a, author = {王小明}}".encode("gbk"))
    assert names(reading) == ["王小明"]
    assert "read as GBK" in reading.problems[0].cause
    for name, encoding in ("김민준", "euc-kr"), ("やまだ太郎", "euc-jp"), ("陳志明", "big5"):
        with pytest.raises(InputError, match="--encoding"):
            read(f"@book{{a, author = {{{name}}}}}".encode(encoding))


def test_a_declaration_left_over_from_before_conversion_is_ignored(read):
    assert names(read("% Encoding: Cp1252\n" + BIBTEX))[0] == "João Müller"


@pytest.mark.parametrize(
    ("encoding", "message"), [("ascii", "not valid ascii"), ("runic", "not an encoding")]
)
def test_a_wrong_encoding_is_refused(read, encoding, message):
    with pytest.raises(InputError, match=message):
        read(JSONL, encoding=encoding)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (gzip.compress(b" \n"), "is empty"),
        (lzma.compress(JSONL.encode())[:-20], "is cut short"),
        (gzip.compress(JSONL.encode())[:-4], "is cut short"),
        (b"BZh9 and then nonsense", "damaged"),
        (b"PK\x03\x04", "damaged"),
        (b"\x89PNG\0\0", "not a text file"),
        (b"Dear editor,", "not in a known format"),
        (b'[\n{"authors": ["Ann Lee"]}\n', "line 3: invalid JSON: the file is cut short"),
        (b"@string{a = {b}}", "holds no records"),
    ],
)
def test_an_unusable_file_is_one_clear_error(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("name", "message"), [("gone", "does not exist"), (".", "holds no file with records")]
)
def test_a_path_that_is_no_file_is_one_clear_error(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        read_files([tmp_path / name])


def test_strict_refuses_a_bad_record_but_not_a_warning(read):
    with pytest.raises(InputError, match="line 3: invalid JSON"):
        read(JSONL + "{oops\n", strict=True)
    assert names(read('{"authors": ["Ann Lee"], "year": "soon"}', strict=True)) == ["Ann Lee"]


def test_progress_ends_at_the_size_of_the_file(read):
    calls = []
    read(JSONL, progress=lambda *call: calls.append(call))
    assert calls[-1] == ("Reading input", len(JSONL.encode()), len(JSONL.encode()))


@pytest.mark.parametrize(
    "text",
    [
        JSONL + "{oops\n" + JSONL,
        "@string{x = {Cy Ode}}\n@book{c, crossref = {b}}\n"
        "@comment{\n@book{no, author = {No One}}\n@book{nor, author = {No One}}\n}\n"
        f"@book{{broken,\n{BIBTEX}@book{{d, author = x}}",
        "FN x\nVR 1\nPT J\nAU Ek, B\n   Lee, A\nER\n\nPT J\nPT J\nAU Ode, C\nTI Ice\n   age",
        'title,authors\n"Ice\n\nage",Bo Ek\n,\nFen,"Ann ""Nan"" Lee"\nBog,Ek,x\nSea,Cy Ode',
    ],
    ids=["jsonl", "bibtex", "wos", "csv"],
)
def test_where_chunks_end_makes_no_difference(read, monkeypatch, text):
    whole = read(text)
    monkeypatch.setattr(decoding, "CHUNK_CHARACTERS", 5)
    chunked = read(text)
    assert chunked.collection.papers.equals(whole.collection.papers)
    assert chunked.problems == whole.problems != ()


@given(
    st.sampled_from([JSONL, BIBTEX]), st.integers(0, 70), st.integers(0, 9), st.binary(max_size=6)
)
def test_a_damaged_file_gives_records_or_a_clear_error(read, text, at, cut, damage):
    content = text.encode()
    try:
        reading = read(content[:at] + damage + content[at + cut :])
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert names(reading) or reading.problems
