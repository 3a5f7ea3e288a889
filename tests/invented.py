"""Invented papers with every kind of evidence, by people who share names."""

import random

from graph_and import Authorship, Paper

NAMESAKES = ("Wei Wang", "W. Wang", "Li Zhang", "L. Zhang", "Maria Garcia")


def word(number):
    return "".join("bdfgklmnpr"[int(digit)] + "o" for digit in f"{number:03}")


def invented_papers(count, seed=0):
    """Eight teams, each with its own words and address. Some papers say too little to be sure."""
    rng, papers = random.Random(seed), []
    for number in range(count):
        team, is_thin = number % 8, rng.random() < 0.3
        place = f"Department of {word(team)}, University of {word(team // 2)}, {word(team)}, Norway"
        words = [word(100 + team * 6 + rng.randrange(12)) for _ in range(6)]
        members = [f"Ada {word(300 + team * 5 + each).title()}" for each in rng.sample(range(5), 2)]
        lead = Authorship(NAMESAKES[team % len(NAMESAKES)])
        title = f"{' '.join(words)} {word(500 + number)}"
        if is_thin:
            papers.append(Paper(id=f"p{number}", title=title, year=2010, authors=(lead,)))
            continue
        papers.append(
            Paper(
                id=f"p{number}",
                title=title,
                year=2000 + rng.randrange(20),
                venue=f"Journal of {word(team // 2)}",
                abstract=" ".join(reversed(words)),
                keywords=tuple(words[:2]),
                references=(f"p{number - 8}", f"10.1000/{team}"),
                cited_works=(f"{lead.name}; {members[0]} (1999) On {word(team)}",),
                grants=(f"G-{team}0001",),
                authors=(
                    Authorship(lead.name, place, f"{word(team)}@example.org"),
                    *(Authorship(name, place) for name in members),
                ),
            )
        )
    return papers
