import pytest

ICE, JOINS = "Ingrid Solbakken", "Priyamvada Raghunath"


@pytest.fixture
def papers():
    """Invented: two people called Wei Wang, each with a coauthor."""
    rows = [
        (10, "Meltwater storage in glacier firn", 2014, ["Wei Wang", ICE]),
        (20, "Refreezing of meltwater in firn", 2016, ["W. Wang", ICE]),
        (30, "Firn aquifers and meltwater", 2019, [ICE, "Wang, Wei"]),
        (40, "Adaptive join ordering", 2015, ["Wei Wang", JOINS]),
        (50, "Join ordering in query engines", 2018, [JOINS, "Wei Wang"]),
    ]
    return [dict(zip(("id", "title", "year", "authors"), row, strict=True)) for row in rows]


@pytest.fixture
def authorships(papers):
    return [
        {"id": paper["id"], "title": paper["title"], "year": paper["year"]}
        | {"author": name, "position": position}
        for paper in papers
        for position, name in enumerate(paper["authors"], start=1)
    ]
