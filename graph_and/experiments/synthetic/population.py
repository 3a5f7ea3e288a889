"""The authors of a synthetic library: those who join it, and those who change (5.1.3 and 5.1.4)."""

from dataclasses import dataclass, replace
from math import ceil

from graph_and.experiments.synthetic.profiles import AuthorProfiles, Profile
from graph_and.experiments.synthetic.sampling import Rng, Urn
from graph_and.experiments.synthetic.settings import Sygar


@dataclass
class SyntheticAuthor:
    label: str
    group: str
    origin: int
    """The person whose profile this is, or for a new author their main coauthor."""
    papers: int
    own: Profile | None = None
    """Their profile, where it is not the origin's."""
    is_new: bool = False
    has_drifted: bool = False


class Population:
    def __init__(self, profiles: AuthorProfiles, settings: Sygar) -> None:
        self._profiles, self._settings = profiles, settings
        self.authors = [
            SyntheticAuthor(f"a{index}", each.group, each.number, each.papers)
            for index, each in enumerate(profiles.ambiguous)
        ]
        # Weighting authors by their papers also weights each group by its papers.
        self._namesakes = Urn({each: each.papers for each in profiles.ambiguous})

    def profile(self, author: SyntheticAuthor) -> Profile:
        return author.own or self._profiles.of(author.origin)

    def advance_year(self, rng: Rng) -> int:
        """Let a year pass, and say how many of the authors were there before."""
        count, settings = len(self.authors), self._settings
        changing = rng.rounded(settings.profile_changes * count)
        if changing:
            for author in rng.shuffled(self.authors)[:changing]:
                self._drift(author, rng)
        for _ in range(rng.rounded(settings.new_authors * count)):
            self.authors.append(self._newcomer(rng))
        return count

    def _newcomer(self, rng: Rng) -> SyntheticAuthor:
        profiles, mentor = self._profiles, self._profiles.by_papers.draw(rng)
        inherited, namesake = profiles.of(mentor), self._namesakes.draw(rng)
        ranked = sorted(inherited.topics, key=lambda topic: -inherited.topics[topic])
        kept = ranked[: max(ceil(self._settings.inherited_topics * len(ranked)), 1)]
        total, name = sum(inherited.topics[topic] for topic in kept), profiles.parsed_name(namesake)
        colleagues = inherited.coauthors.weights.items()
        profile = replace(
            inherited,
            names=Urn({f"{name.given[:1]} {name.family}".title().strip(): 1}),
            topics={topic: inherited.topics[topic] / total for topic in kept},
            coauthors=Urn(
                {c: uses for c, uses in colleagues if profiles.topics_of(c).keys() & kept}
            ),
        )
        return SyntheticAuthor(
            f"a{len(self.authors)}", namesake.group, mentor, 1, profile, is_new=True
        )

    def _drift(self, author: SyntheticAuthor, rng: Rng) -> None:
        """The weights form a bell over an axis of topics, and the bell moves along it."""
        profile, settings = self.profile(author), self._settings
        axis = list(profile.topics)
        if not author.has_drifted:
            rising = sorted(axis, key=profile.topics.__getitem__)
            axis = rising[::2] + rising[1::2][::-1]
        weights = [profile.topics[topic] for topic in axis]
        for _ in range(min(settings.shift, len(axis))):
            del axis[0]
            while (topic := rng.below(settings.topics)) in axis:
                pass
            axis.append(topic)
        author.own = replace(profile, topics=dict(zip(axis, weights, strict=True)))
        author.has_drifted = True
