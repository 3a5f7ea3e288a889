import pytest

from graph_and.errors import InputError
from graph_and.loaders.truth import read_truth

HEADER = "paper_id,position,person,block\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "truth.csv").write_bytes(text.encode(encoding))
        return read_truth(tmp_path / "truth.csv").rows()

    return read


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (HEADER + "007,2,José,J Paz", "utf-8"),
        (HEADER + "007,2,Jose\u0301,J Paz\n" * 2, "utf-8-sig"),
        ("sep=;\r\nPaper ID;Position;Person;Block;;\r\n;;;\r\n007;2,0;José;J Paz;;\r\n", "cp1252"),
        ("My labels\n\nblock\tperson\tnote\tposition\tpaper_id\nJ Paz\tJosé\t\t2.0\t007", "utf-16"),
        ('"paper_id", "position", "person", "block"\r"007", 2 , "José", "J Paz"\r', "utf-8"),
    ],
)
def test_a_file_reads_the_same_however_it_was_saved(read, text, encoding):
    assert read(text, encoding) == [("007", 2, "José", "J Paz")]


def test_the_block_is_optional(read):
    assert read("paper_id,position,person\np,1,A") == [("p", 1, "A", None)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "paper_id,position\np,1",
            "needs a header line with the columns paper_id, position, person",
        ),
        ("paper_id,position,person,person\n", "two columns are named person"),
        (HEADER, "labels no authorships"),
        (HEADER + "p,0,A,b", "line 2: position must be a whole number from 1, not '0'"),
        (HEADER + '\np,1,"A\nB",b\np,1.5,A,b', "line 5: position"),
        (HEADER + "p,1", "line 2: person is empty"),
        (HEADER + "p,1,A,b\nq,1,A,", "line 3: block is empty"),
        (HEADER + "p,1,A,b\np,1,B,b", "line 3: author 1 of 'p' has a different label"),
        (HEADER + "p,1,Lee, Ann,b", "line 2: .*more cells"),
        (HEADER + 'p,1,"A,b\nq,1,A,b', "line 2: not valid CSV"),
    ],
)
def test_an_unusable_file_is_refused_with_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)
