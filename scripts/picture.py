"""Make docs/app.png: a name's page in the web app, on invented papers."""

import random
import shutil
from collections.abc import Iterator
from itertools import product
from pathlib import Path

from playwright.sync_api import sync_playwright

from graph_and import Authorship, Library, Paper

OUT = Path(__file__).parents[1] / "docs" / "app.png"
# Each Wei Wang's institution, subjects, first year and number of papers.
CAREERS = [
    ("Fjord University", "glacier meltwater firn radar calving icebergs", 2008, 24),
    ("Harbour University", "databases queries indexes joins transactions graphs", 2013, 15),
    ("Lakeside Children's Hospital", "asthma children inhalers allergy wheezing pollen", 2017, 9),
    ("Upland Institute of Technology", "perovskite solar films crystals voltage dyes", 2021, 4),
]
GIVEN = "Ingrid Tomas Farid Marta Priya Jonas Amara Hyun Lucia Oskar Noor Elif".split()
SURNAMES = "Solbakken Hruby Benkirane Arvelo Thornquist Adebanjo Prates Lyberth Baek".split()


def invented_papers(rng: random.Random) -> Iterator[Paper]:
    names = [" ".join(name) for name in product(GIVEN, SURNAMES)]
    rng.shuffle(names)
    for institution, subjects, first_year, papers in CAREERS:
        team, words = [names.pop() for _ in range(3 + papers // 6)], subjects.split()
        for number in range(papers):
            coauthors = rng.sample((team * 2)[number % len(team) :][:3], 2)
            yield Paper(
                id=f"{words[0]}{number}",
                title=" and ".join(rng.sample(words, 3)).capitalize() + f" ({number})",
                year=rng.randint(first_year, 2024),
                venue=f"Journal of {words[0].title()}",
                authors=tuple(Authorship(name, institution) for name in ["Wei Wang", *coauthors]),
            )


def main() -> None:
    library = Library(":memory:")
    library.run(invented_papers(random.Random(1)))
    with library.serve(port=0) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-lcd-text"]
        )
        page = browser.new_page(viewport={"width": 1200, "height": 830})
        page.goto(f"http://127.0.0.1:{server.port}/names?name=Wei Wang&token={server.token}")
        page.wait_for_selector("body[data-drawn]")
        page.screenshot(path=OUT)


if __name__ == "__main__":
    main()
