"""Synthetic records, one at a time (section 5.1.2)."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from graph_and.experiments.synthetic.population import Population, SyntheticAuthor
from graph_and.experiments.synthetic.printing import Printer
from graph_and.experiments.synthetic.profiles import AuthorProfiles, Profile
from graph_and.experiments.synthetic.sampling import Rng, Urn
from graph_and.experiments.synthetic.settings import Sygar

# A few topics may not hold enough distinct terms, and then the title is shorter.
_TRIES = 20


class LabelledPaper(NamedTuple):
    paper: dict[str, Any]
    """As in JSON Lines."""
    position: int
    person: str
    block: str


class Generator:
    """Makes one load after another. `stream` is part of the seed, and the prefix of paper ids."""

    def __init__(self, profiles: AuthorProfiles, settings: Sygar, stream: str = "load") -> None:
        self._profiles, self._settings, self._stream = profiles, settings, stream
        self._rng, self._printer = Rng(settings.seed, stream), Printer(settings)
        self.population, self._load = Population(profiles, settings), -1

    def next_load(self) -> Iterator[LabelledPaper]:
        self._load += 1
        for number, author in enumerate(self._authors()):
            yield self._record(author, f"{self._stream}-{self._load}-{number}")

    def _authors(self) -> Iterator[SyntheticAuthor]:
        rng, settings, authors = self._rng, self._settings, self.population.authors
        if self._load == 0:
            papers = [author.papers for author in authors]
        else:
            established = self.population.advance_year(rng)
            old, new = (
                Urn.of_numbers(rates, 1)
                for rates in (settings.yearly_papers, settings.first_year_papers)
            )
            papers = [
                (old if index < established else new).draw(rng) for index in range(len(authors))
            ]
        if settings.records is None:
            counts = zip(authors, papers, strict=True)
            return iter(rng.shuffled(author for author, count in counts for _ in range(count)))
        urn = Urn.of_numbers(papers)
        return (authors[urn.draw(rng)] for _ in range(settings.records))

    def _record(self, author: SyntheticAuthor, paper_id: str) -> LabelledPaper:
        rng, printer, profile = self._rng, self._printer, self.population.profile(author)
        team = self._team(author, profile)
        terms, topics = self._terms(self._topics(profile, team), profile.title_sizes.draw(rng))
        names = [printer.name(self._profiles.names_of(each).draw(rng), rng) for each in team]
        place = rng.below(len(team) + 1)
        names.insert(place, printer.name(profile.names.draw(rng), rng))
        paper = {
            "id": paper_id,
            "title": printer.title(" ".join(terms), rng),
            "venue": printer.venue(self._venue(topics), rng),
            "year": self._year(profile),
            "authors": names,
        }
        filled = {field: value for field, value in paper.items() if value}
        return LabelledPaper(filled, place + 1, author.label, author.group)

    def _team(self, author: SyntheticAuthor, profile: Profile) -> list[int]:
        rng, size = self._rng, profile.team_sizes.draw(self._rng)
        team = [author.origin] if author.is_new else []
        for _ in range(size - len(team)):
            if rng.fraction() < self._settings.new_coauthor:
                strangers = (rng.below(self._profiles.size) for _ in range(_TRIES))
                known = {author.origin, *team, *profile.coauthors.items}
                coauthor = next((each for each in strangers if each not in known), None)
            else:
                coauthor = profile.coauthors.draw_another(rng, team)
            if coauthor is not None:
                team.append(coauthor)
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
        rng, vocabulary = self._rng, self._profiles.vocabulary
        smoothing = self._settings.alpha_term * len(vocabulary)
        chosen: dict[int, int] = {}
        if not topics.items:
            return [], []
        for _ in range(count + _TRIES):
            if len(chosen) == count:
                break
            topic = topics.draw(rng)
            terms = self._profiles.terms[topic]
            is_unseen = rng.fraction() * (terms.total + smoothing) >= terms.total
            chosen.setdefault(rng.below(len(vocabulary)) if is_unseen else terms.draw(rng), topic)
        return [vocabulary[term] for term in chosen], list(chosen.values())

    def _venue(self, topics: list[int]) -> str:
        rng, names = self._rng, self._profiles.venue_names
        usual = self._profiles.venues[max(topics, key=topics.count)] if topics else Urn[int]({})
        if names and rng.fraction() < self._settings.new_venue:
            others = (rng.below(len(names)) for _ in range(_TRIES))
            return next((names[each] for each in others if each not in usual.weights), "")
        return names[usual.draw(rng)] if usual.items else ""

    def _year(self, profile: Profile) -> int | None:
        if self._load and self._profiles.last_year:
            return min(self._profiles.last_year + self._load, 2099)
        return self._rng.one_of(profile.years) if profile.years else None
