"""What a labelled collection says of its authors, its topics and itself (section 5.1.1)."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import polars as pl

from graph_and.errors import InputError
from graph_and.experiments.synthetic.sampling import Urn
from graph_and.experiments.synthetic.settings import Sygar
from graph_and.model.collection import AUTHORSHIP_KEY, Collection
from graph_and.names.parsing import Name, parse_name
from graph_and.text.lda import sample_topics
from graph_and.text.tokens import Words, whole_words
from graph_and.util.arrays import (
    Sparse,
    binary,
    codes,
    encode,
    keep_entries,
    matrix,
    row_indices,
    strongest,
    with_values,
)
from graph_and.util.progress import Progress

_PROFILES_KEPT = 100_000


@dataclass(frozen=True)
class Profile:
    names: Urn[str]
    team_sizes: Urn[int]
    """How many coauthors a paper has."""
    coauthors: Urn[int]
    """By each person's number."""
    title_sizes: Urn[int]
    topics: dict[int, float]
    years: list[int]


@dataclass(frozen=True)
class AmbiguousAuthor:
    """A person for whom records are made."""

    number: int
    group: str
    papers: int


class AuthorProfiles:
    """`people` gives authorships a `person`, and those with ambiguous names their `group` too.

    Every other author goes by their printed name.
    """

    def __init__(
        self, collection: Collection, people: pl.DataFrame, settings: Sygar, progress: Progress
    ) -> None:
        papers = collection.papers.sort("year", "title", "venue", "id")
        rows = (
            collection.authorships.filter(~pl.col("organisation"))
            .join(papers.select(paper_id="id").with_row_index("paper"), on="paper_id")
            .join(people, on=AUTHORSHIP_KEY, how="left")
            .sort("paper", "position")
        )
        person = codes(rows.select(pl.coalesce("\n" + pl.col("person"), "name")).to_series())
        self.ambiguous = _ambiguous(rows.with_columns(number=person))
        name, self._names = encode(rows["name"])
        self.size = int(person.max()) + 1
        self._papers_by_person = binary(
            matrix(person, rows["paper"].to_numpy(), (self.size, len(papers)))
        )
        self._bylines = self._papers_by_person.T.tocsr()
        self._name_counts = matrix(person, name, (self.size, len(self._names)))
        self._years = papers["year"].fill_null(0).to_numpy()
        self.last_year = int(self._years.max()) or None
        self.by_papers = Urn(dict(enumerate(np.diff(self._papers_by_person.indptr).tolist())))
        self._learn_topics(papers, settings, progress)
        self.of = lru_cache(_PROFILES_KEPT)(self._profile)
        self.topics_of = lru_cache(_PROFILES_KEPT)(self._topic_shares)
        self.names_of = lru_cache(_PROFILES_KEPT)(self._name_urn)

    def _learn_topics(self, papers: pl.DataFrame, settings: Sygar, progress: Progress) -> None:
        words = whole_words(papers["title"])
        distinct = words.bags()
        if not distinct.nnz:
            raise InputError("The collection has no titles from which to learn topics.")
        words = Words(row_indices(distinct), distinct.indices, words.stems, words.height)
        priors = settings.alpha_topic, settings.alpha_term
        sample = sample_topics(
            words, settings.topics, *priors, settings.sweeps, settings.seed, progress
        )
        self._title_sizes, counts = np.diff(distinct.indptr), sample.by_text
        counts = with_values(counts, counts.data.astype(np.float64) + settings.alpha_topic)
        share = counts.data / (
            self._title_sizes[row_indices(counts)] + settings.topics * settings.alpha_topic
        )
        main = strongest(counts, 1)
        # Smoothing must not put a topic with exactly a tenth of the words under a cut-off of 0.1.
        strong = keep_entries(counts, share >= settings.topic_cutoff * 0.999)
        self._topics = (self._papers_by_person @ strong.maximum(main)).sorted_indices()

        self.vocabulary: list[str] = words.stems.to_list()
        by_topic = sample.by_word.T.tocsr()
        self.terms = [_urn(by_topic, topic) for topic in range(settings.topics)]
        venue, venues = encode(papers["venue"])
        self.venue_names: list[str] = venues.to_list()
        held = np.flatnonzero(venue >= 0)
        published = matrix(held, venue[held], (len(papers), len(venues)))
        leading, any_part = (
            (each.T.tocsr() @ published).sorted_indices() for each in (main, counts)
        )
        # A topic that leads no paper takes the venues of all the papers that have it.
        self.venues = [
            _urn(leading if leading.indptr[topic] < leading.indptr[topic + 1] else any_part, topic)
            for topic in range(settings.topics)
        ]

    def _profile(self, person: int) -> Profile:
        papers = self._papers_by_person.indices[
            self._papers_by_person.indptr[person] : self._papers_by_person.indptr[person + 1]
        ]
        starts, members = self._bylines.indptr, self._bylines.indices
        teams = [members[starts[paper] : starts[paper + 1]].tolist() for paper in papers]
        return Profile(
            names=self.names_of(person),
            team_sizes=Urn(Counter(len(team) - 1 for team in teams)),
            coauthors=Urn(Counter(each for team in teams for each in team if each != person)),
            title_sizes=Urn(Counter(self._title_sizes[papers].tolist())),
            topics=self.topics_of(person),
            years=[year for year in self._years[papers].tolist() if year],
        )

    def _topic_shares(self, person: int) -> dict[int, float]:
        topics = _urn(self._topics, person)
        return {topic: weight / topics.total for topic, weight in topics.weights.items()}

    def _name_urn(self, person: int) -> Urn[str]:
        return Urn(
            {
                self._names[name]: uses
                for name, uses in _urn(self._name_counts, person).weights.items()
            }
        )

    def parsed_name(self, author: AmbiguousAuthor) -> Name:
        return parse_name(self.names_of(author.number).items[0])


def _ambiguous(rows: pl.DataFrame) -> list[AmbiguousAuthor]:
    people = rows.drop_nulls("group").group_by("number").agg(pl.min("group"), pl.len())
    if people.is_empty():
        raise InputError("No author with an ambiguous name was found, so there are no profiles.")
    return [AmbiguousAuthor(*row) for row in people.sort("number").iter_rows()]


def _urn(table: Sparse, row: int) -> Urn[int]:
    part = slice(table.indptr[row], table.indptr[row + 1])
    return Urn(dict(zip(table.indices[part].tolist(), table.data[part].tolist(), strict=True)))
