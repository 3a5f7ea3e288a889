import json

import pytest

from graph_and.loaders.read import parse_files


@pytest.fixture(params=["ris", "bib"])
def read(request, tmp_path):
    """Each record's names, and the warnings, from a file with these lists of `AU` values."""

    def read(*lists, kind=request.param):
        records = {
            "ris": lambda names: "TY  - JOUR\n" + "".join(f"AU  - {n}\n" for n in names) + "ER  - ",
            "bib": lambda names: f"@article{{a, author = {{{' and '.join(names)}}}}}",
            "jsonl": lambda names: json.dumps({"authors": names}),
        }
        path = tmp_path / f"papers.{kind}"
        path.write_text("\n".join(map(records[kind], lists)) + "\n", encoding="utf-8")
        (file,) = parse_files([path])
        found = []
        for batch in file.batches:
            for rows in batch.authorships.partition_by("record"):
                assert rows["position"].to_list() == list(range(1, len(rows) + 1))
                found.append(rows["name"].to_list())
        return found, [problem.cause for problem in file.log.problems]

    return read


@pytest.mark.parametrize(
    ("names", "between"),
    [
        (["Tarbell, Ria K.", "Moreno, Luis", "Ek, Bo"], "; "),
        (["Tarbell, R.", "Moreno, L."], "; "),
        (["Tarbell, R.", "Suharjo", "Moreno, L."], ", "),
        (["Ria Tarbell", "Luis Moreno", "Bo Ek"], ", "),
        (["Maria Tarbell", "Luis Moreno"], ", "),
        (["Tarbell RK", "Moreno L"], ", "),
        (["Tarbell RK", "Moreno L", "Ice Study Group"], ", "),
        (["Ria Tarbell", "Luis Moreno", "Bo Ek"], ""),
        (["王小明", "李伟"], ";"),
    ],
)
def test_a_whole_list_in_one_field_is_split(read, names, between):
    assert read([between.join(names)]) == ([names], [])
    assert read([between.join(names), "Di Ode"]) == ([[*names, "Di Ode"]], [])


@pytest.mark.parametrize(
    "name",
    [
        "Tarbell, R. K., Jr.",
        "Arvelo Ortega, Juan Carlos",
        "Arvelo Ortega, Marta Y.",
        "Scott, Walter, Sir",
        "Arvelo O Ortega, Maria Luisa",
        "Tarbell, V, Ria",
        "Tarbell, R., V",
        "Tarbell, Maria, K.",
        "Da Luz E Moreno, C. Arvelo",
        "Lee, Ann, MD, MPH",
        "Mary JoAnne Smith",
        "Ministry of Health, Labour, Welfare",
        "J&ouml;rg Ek",
    ],
)
def test_one_name_stays_whole(read, name):
    assert read([name]) == read([name], kind="jsonl") == ([[name]], [])


def test_a_files_inverted_names_keep_a_double_surname_whole(read):
    usual = [["Ek, Bo", "Lee, Ann"]] * 10
    name = "Martin Lopez, Maria Silva"
    for lists in [*usual, [name, "Ek, Bo"]], [[name, "Ek, Bo"], *usual]:
        assert read(*lists) == (lists, [])


def test_a_users_names_keep_their_positions(read):
    names = ["R Tarbell & L Moreno", "Bo Ek"]
    warning = "'R Tarbell & L Moreno' looks like several people, but is kept as one"
    assert read(names, kind="jsonl") == ([names], [warning])
    assert read(names[:1], kind="jsonl") == ([["R Tarbell", "L Moreno"]], [])
    found, (warning,) = read(["Lee, Ann", "Ek, Bo"] * 2, kind="jsonl")
    assert len(found[0]) == 4
    assert "listed twice" in warning


def test_names_with_only_spaces_between_them_get_a_warning(read):
    found, (warning,) = read(["Tarbell RK Moreno L Ek B"])
    assert found == [["Tarbell RK Moreno L Ek B"]]
    assert "looks like several people" in warning


@pytest.mark.parametrize(("count", "sole"), [(1, ["Lee, Ann", "Lee, Ann B"]), (3, ["Lee, Ann B"])])
def test_a_second_list_is_left_out_and_a_sole_authors_where_many_are(read, count, sole):
    doubled = [["Öz, Ria", "Ek, Bo A", "Oz, Ria K", "Ek, Bo"]] * count
    found, warnings = read(*doubled, ["Lee, Ann", "Lee, Ann B"])
    assert found == [*[["Oz, Ria K", "Ek, Bo A"]] * count, sole]
    assert len(warnings) == count + (len(sole) == 1)


def test_a_second_list_may_hold_only_the_names_that_differ(read):
    found, _ = read(["Lee, Ann", "Ode, Di", "Ek, Bo", "Lee, Ann B", "Ek, Bo C"])
    assert found == [["Lee, Ann B", "Ode, Di", "Ek, Bo C"]]


def test_a_second_list_may_have_initials_first(read):
    assert read(["Ann Lee", "Di Ode", "A. Lee", "D. Ode"])[0] == [["Ann Lee", "Di Ode"]]


def test_a_rare_second_list_in_bibtex_keeps_its_positions(read):
    lists = [["Ann Lee", "Bo Ek"] * 2, *[["Ann Lee", "Bo Ek", "Cy Ode", "Di Fay"]] * 10]
    assert read(*lists, kind="bib")[0] == lists
    assert read(*lists, kind="ris")[0] == [lists[0][:2], *lists[1:]]


@pytest.mark.parametrize(
    "names",
    [
        ["Wang, Wei", "Wang, Wei"],
        ["Wang, Wei", "Ek, Bo", "Wang, Wei J"],
        ["Wang, Y.", "Ek, B.", "Li, J.", "Wang, Y.", "Li, J."],
        ["Wei Wang 0001", "Yan Li", "Wei Wang 0002", "Yan Li"],
        ["Wang, Y.", "Wang, Y.", "Wang, Y.", "Wang, Y."],
        ["Wang, Wei", "Ek, Bo", "Wang, Wei", "Ek, Ann"],
        ["Wang, Wei", "Li, Yan", "Wang, Wen", "Li, Yan"],
    ],
)
def test_namesakes_stay(read, names):
    assert read(names) == ([names], [])
