"""Checks each sentence of a reason against the papers, as a reader would.

It shares no code with what writes the reasons, and fails on a sentence that it does not know.
"""

import re
from collections import defaultdict

AS = r"(?: \(the second has “(?P<second>.+)”\))?"
NOTES = re.compile(r" (?:(?:Few|Many) people have that name|That was overruled)\.$")
SHARED = {
    "Both have the ORCID (?P<first>.+)": "orcid",
    "Both give the e-mail address (?P<first>.+)": "email",
    "The source gives both the id (?P<first>.+)": "source_id",
    "Both name the grant (?P<first>.+?)": "grants",
    "Both give the address “(?P<first>.+?)”": "affiliation",
    "Both give an address at (?P<first>.+?)": "affiliation",
    "Both cite “(?P<first>.+?)”": "cited_works",
    "Both cite (?P<first>[^“].*?)": "references",
    "Both published in (?P<first>.+?)": "venue",
    "Both are named (?P<first>.+)": "name",
}
PAIRS = {
    "They have different ORCIDs: {} and {}": "orcid",
    "They give different e-mail addresses: {} and {}": "email",
    "The source gives them different ids: {} and {}": "source_id",
    "The first gives an address at {}, and the second at {}": "affiliation",
    "The names differ: {} and {}": "name",
    "The names {} and {} agree": "name",
    "{} and {} may be one name, with and without a nickname": "name",
}


class FactChecker:
    def __init__(self, collection, assignments):
        self.papers = {row["id"]: row for row in collection.papers.iter_rows(named=True)}
        people = {(row.paper_id, row.position): row.person_id for row in assignments}
        self.bylines, self.of_person = defaultdict(dict), defaultdict(set)
        for row in collection.authorships.iter_rows(named=True):
            key = row["paper_id"], row["position"]
            self.bylines[key[0]][key[1]] = row | {"person": people.get(key)}
            self.of_person[people.get(key)].add(key)

    def side(self, reference, *, whole=False):
        paper, _, position = reference.rpartition(":")
        if not paper or whole:
            return self.of_person[
                self.bylines[paper][int(position)]["person"] if paper else reference
            ]
        return {(paper, int(position))}

    def values(self, key, field):
        record = self.papers[key[0]] | self.bylines[key[0]][key[1]]
        if field == "words":
            return re.findall(
                r"[\w-]+", f"{record['title']} {' '.join(record['keywords'])}".lower()
            )
        value = record[field] or []
        if field in ("email", "source_id") and value:
            return re.split(r"[; ]+", value.lower() if field == "email" else value)
        return value if isinstance(value, list) else [str(value)]

    def coauthors(self, key):
        team = self.bylines[key[0]].items()
        return [row for position, row in team if position != key[1] and not row["organisation"]]

    def has(self, key, field, printed):
        values = self.values(key, field)
        return printed in " ".join(values) if field == "affiliation" else printed in values

    def shared(self, sides, field):
        one, other = (
            {v.lower() for key in side for v in self.values(key, field)} for side in sides
        )
        return one & other

    def check(self, reason, one, other):
        """`one` and `other` are the sets of authorships that the reason is about."""
        sides, text = (one, other), NOTES.sub("", reason.text)
        places = []
        for paper in reason.papers:
            [key] = (key for key in sides[paper.side == "other"] if key[0] == paper.id)
            assert paper.title == self.papers[paper.id]["title"]
            places.append((key, paper.printed))
        assert [paper.side for paper in reason.papers] == ["one", "other"] * (len(places) // 2)
        checks = self._shared, self._pair, self._coauthor, self._other, self._absence
        assert any(check(text, places, sides) for check in checks), text

    def _shared(self, text, places, sides):
        for pattern, field in SHARED.items():
            more = r"(?: and (?P<more>[\d,]+) other (?:grant|work|venue)s?)?"
            if found := _match(pattern + AS + more, text, places):
                assert all(self.has(key, field, printed) for key, printed in places)
                if field in ("grants", "references", "cited_works", "venue"):
                    assert len(self.shared(sides, field)) == 1 + _number(found["more"] or "0")
                return True
        return False

    def _pair(self, text, places, sides):
        printed = [each for _, each in places]
        if dated := re.match(r"In (\d+) the", text):
            assert {self.papers[key[0]]["year"] for key, _ in places} == {int(dated[1])}
            text = text.replace(dated[0], "The")
        for template, field in PAIRS.items():
            if len(places) == 2 and _is(text, template.format(*printed)):
                assert all(self.has(key, field, each) for key, each in places)
                assert field == "name" or not self.shared(sides, field)
                return True
        return False

    def _coauthor(self, text, places, sides):
        start = "Both (?P<how>wrote with|also wrote with|have a coauthor named) (?P<first>.+?)"
        end = (
            r"(?:, on (?P<own>[\d,]+) papers? and on (?P<theirs>[\d,]+)"
            r"| and (?P<more>[\d,]+) others?"
            r"|, though the library takes those for two people)?"
        )
        if not (found := _match(start + AS + end, text, places)):
            return False
        one, other = (
            {row["person"] for row in self.coauthors(key) if row["name"] == printed}
            for key, printed in places
        )
        assert one and other and bool(one & other) == ("wrote" in found["how"])
        teams = [[{row["person"] for row in self.coauthors(key)} for key in side] for side in sides]
        if found["how"] == "wrote with":
            counts = [
                [sum(person in team for team in side) for side in teams] for person in one & other
            ]
            assert [_number(found[side] or "1") for side in ("own", "theirs")] in counts
        elif found["how"] == "also wrote with":
            both = set().union(*teams[0]) & set().union(*teams[1])
            assert len(both) == 4 + _number(found["more"] or "0")
        return True

    def _other(self, text, places, sides):
        keys = [key for key, _ in places]
        if re.fullmatch("Both have “.*” in a title or keywords.", text):
            assert re.findall("“(.*?)”", text) == [word for _, word in places[::2]]
            assert all(
                any(word in each for each in self.values(key, "words")) for key, word in places
            )
        elif found := re.fullmatch(r"The (first|second) cites a paper of the \w+\.", text):
            citing, cited = keys if found[1] == "first" else keys[::-1]
            names = {cited[0].lower(), (self.papers[cited[0]]["doi"] or "").lower()}
            assert names & {each.lower() for each in self.values(citing, "references")}
        elif found := re.fullmatch(
            r"Their nearest papers are (\d+) years apart: (\d+) and (\d+)\.", text
        ):
            assert [self.papers[key[0]]["year"] for key in keys] == [int(found[2]), int(found[3])]
            one, other = ({self.papers[key[0]]["year"] for key in side} - {None} for side in sides)
            assert min(abs(a - b) for a in one for b in other) == int(found[1])
        elif text.startswith("Many people have the name "):
            assert all(self.has(key, "name", name) for key, name in places)
            assert any(_is(text, f"Many people have the name {name}") for _, name in places)
        elif text == "They are two authors of one paper.":
            assert keys[0][0] == keys[1][0] and keys[0] != keys[1]
        else:
            return False
        return True

    def _absence(self, text, places, sides):
        if text == "Their records have nothing but the names to compare.":
            text = "They have no coauthor or venue in common."
        if not re.fullmatch("They have no .* in common.", text):
            return False
        for field in ("name", "person") if "coauthor" in text else ():
            one, other = (
                {row[field] for key in side for row in self.coauthors(key)} for side in sides
            )
            assert not one & other
        assert "venue" not in text or not self.shared(sides, "venue")
        return True


def _match(pattern, text, places):
    """The sentence, if it fits and names exactly what the papers are said to print."""
    for ending in (text, text.removesuffix(".")) if len(places) == 2 else ():
        if (found := re.fullmatch(pattern, ending, re.DOTALL)) and found["first"] == places[0][1]:
            assert (found["second"] or found["first"]).lower() == places[1][1].lower()
            return found
    return None


def _is(text, sentence):
    return text in (sentence, f"{sentence}.")


def _number(text):
    return int(text.replace(",", ""))
