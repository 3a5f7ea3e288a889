"""Synthetic records, one at a time (section 5.1.2)."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from graph_and.experiments.synthetic.chance import Chance, Urn
from graph_and.experiments.synthetic.population import Author, Population
from graph_and.experiments.synthetic.printing import Printer
from graph_and.experiments.synthetic.profiles import AuthorProfiles, Profile
from graph_and.experiments.synthetic.settings import Sygar

# A few topics may not hold enough distinct terms, and then the title is shorter.
_TRIES = 20


class Record(NamedTuple):
    paper: dict[str, Any]
    """As in JSON Lines."""
    position: int
    person: str
    block: str


class Generator:
    """A library that grows. `stream` tells it from others of its seed, and starts its ids."""

    def __init__(self, profiles: AuthorProfiles, settings: Sygar, stream: str = "load") -> None:
        self._profiles, self._settings, self._stream = profiles, settings, stream
        self._chance, self._printer = Chance(settings.seed, stream), Printer(settings)
        self.population, self._load = Population(profiles, settings), -1

    def next_load(self) -> Iterator[Record]:
        self._load += 1
        for number, author in enumerate(self._authors()):
            yield self._record(author, f"{self._stream}-{self._load}-{number}")

    def _authors(self) -> Iterator[Author]:
        chance, settings, authors = self._chance, self._settings, self.population.authors
        if self._load == 0:
            papers = [author.papers for author in authors]
        else:
            established = self.population.age(chance)
            old, new = (
                Urn.of_numbers(rates, 1)
                for rates in (settings.yearly_papers, settings.first_year_papers)
            )
            papers = [
                (old if index < established else new).draw(chance) for index in range(len(authors))
            ]
        if settings.records is None:
            return iter(
                chance.shuffled(
                    a for a, count in zip(authors, papers, strict=True) for _ in range(count)
                )
            )
        urn = Urn.of_numbers(papers)
        return (authors[urn.draw(chance)] for _ in range(settings.records))

    def _record(self, author: Author, paper_id: str) -> Record:
        chance, printer, profile = self._chance, self._printer, self.population.profile(author)
        team = self._team(author, profile)
        terms, topics = self._terms(self._topics(profile, team), profile.title_sizes.draw(chance))
        names = [printer.name(self._profiles.names_of(each).draw(chance), chance) for each in team]
        names.insert(
            place := chance.below(len(team) + 1), printer.name(profile.names.draw(chance), chance)
        )
        paper = {
            "id": paper_id,
            "title": printer.title(" ".join(terms), chance),
            "venue": printer.venue(self._venue(topics), chance),
            "year": self._year(profile),
            "authors": names,
        }
        return Record({k: v for k, v in paper.items() if v}, place + 1, author.label, author.group)

    def _team(self, author: Author, profile: Profile) -> list[int]:
        chance, size = self._chance, profile.team_sizes.draw(self._chance)
        team = [author.origin] if author.is_new else []
        for _ in range(size - len(team)):
            if chance.fraction() < self._settings.new_coauthor:
                strangers = (chance.below(self._profiles.size) for _ in range(_TRIES))
                known = {author.origin, *team, *profile.coauthors.items}
                coauthor = next((each for each in strangers if each not in known), None)
            else:
                coauthor = profile.coauthors.draw_another(chance, team)
            team += [] if coauthor is None else [coauthor]
        return team

    def _topics(self, profile: Profile, team: list[int]) -> Urn[int]:
        """Those that all the authors have, or if there are none, those that any has."""
        everyone = [profile.topics, *map(self._profiles.topics_of, team)]
        if shared := sorted(set(profile.topics).intersection(*everyone)):
            return Urn({topic: sum(each[topic] for each in everyone) for topic in shared})
        summed = dict(profile.topics)
        for each in everyone[1:]:
            for topic, weight in each.items():
                summed[topic] = summed.get(topic, 0) + weight
        return Urn(summed)

    def _terms(self, topics: Urn[int], count: int) -> tuple[list[str], list[int]]:
        """Distinct terms, and the topic of each."""
        chance, vocabulary = self._chance, self._profiles.vocabulary
        smoothing = self._settings.alpha_term * len(vocabulary)
        chosen: dict[int, int] = {}
        for _ in range(count + _TRIES if topics.items else 0):
            if len(chosen) == count:
                break
            terms = self._profiles.terms[topic := topics.draw(chance)]
            is_unseen = chance.fraction() * (terms.total + smoothing) >= terms.total
            chosen.setdefault(
                chance.below(len(vocabulary)) if is_unseen else terms.draw(chance), topic
            )
        return [vocabulary[term] for term in chosen], list(chosen.values())

    def _venue(self, topics: list[int]) -> str:
        chance, names = self._chance, self._profiles.venue_names
        usual = self._profiles.venues[max(topics, key=topics.count)] if topics else Urn[int]({})
        if names and chance.fraction() < self._settings.new_venue:
            others = (chance.below(len(names)) for _ in range(_TRIES))
            return next((names[each] for each in others if each not in usual.weights), "")
        return names[usual.draw(chance)] if usual.items else ""

    def _year(self, profile: Profile) -> int | None:
        if self._load and self._profiles.last_year:
            return min(self._profiles.last_year + self._load, 2099)
        return self._chance.one_of(profile.years) if profile.years else None
