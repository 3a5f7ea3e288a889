"""A person's id in an authority file, in one spelling whatever its form.

Equal ids join people, so what does not clearly name one entry gives no id.
"""

import re
from typing import NamedTuple
from urllib.parse import unquote

from graph_and.loaders.byline import Author, add
from graph_and.model.identifiers import GUESSED_ORCID


class _Authority(NamedTuple):
    scheme: str
    labels: str
    """What catalogues call it, in lower case and with only letters and digits."""
    address: str
    """What precedes the id in an address, without the protocol and `www.`."""
    number: str


_AUTHORITIES = (
    _Authority(
        "dlc",
        "dlc lc loc lccn lcnaf naf lcsh",
        r"id\.loc\.gov/(?:authorities|rwo)/(?:[a-z]+/)?|lccn\.loc\.gov/"
        r"|worldcat\.org/identities/lccn-|viaf\.org/(?:viaf/sourceid|processed)/lc\|",
        r"([a-z]{0,3}\d+(?:-\d+)?)",
    ),
    _Authority(
        "de-588",
        "de588 de588a gnd pnd",
        r"(?:d-nb\.info|lobid\.org|explore\.gnd\.network)/gnd/",
        r"(\d[\dx-]*)",
    ),
    _Authority("viaf", "viaf", r"viaf\.org/(?:[a-z]{2}/)?(?:viaf/)?", r"(\d+)"),
    _Authority("idref", "idref abes sudoc", r"idref\.fr/", r"(\d{8}[\dx])"),
    _Authority(
        "bnf",
        "bnf frbnf frpbn fr751131015",
        r"(?:(?:catalogue|data|ark)\.bnf\.fr|n2t\.net)/(?:[a-z]{2}/)?",
        r"(?:ark:/?12148/)?(?:cb|frbnf)?(\d{8})\w?",
    ),
    _Authority("isni", "isni", r"isni(?:\.oclc|-url\.oclc)?\.(?:org|nl)/(?:isni/)?", r"([\dx-]+)"),
    _Authority("wikidata", "wikidata wkp", r"wikidata\.org/(?:entity|wiki)/", r"(q\d+)"),
    _Authority("fast", "fast", r"id\.worldcat\.org/fast/", r"(?:fst)?0*(\d+)"),
    _Authority(
        "scopus",
        "scopus scopusid scopusauthorid",
        r"scopus\.com/(?:authid|inward)/[\w.]+\?(?:[^&]*&)*?authorid=",
        r"(\d+)",
    ),
    _Authority(
        "researcherid",
        "researcherid wos wosresearcherid webofscienceresearcherid",
        r"researcherid\.com/rid/|webofscience\.com/wos/author/(?:rid|record)/",
        r"([a-z]+-\d{4}-\d{4}|\d+)",
    ),
    _Authority("openalex", "openalex", r"openalex\.org/(?:authors/)?", r"(a\d+)"),
    _Authority(
        "semanticscholar", "semanticscholar", r"semanticscholar\.org/author/(?:[^/]+/)?", r"(\d+)"
    ),
)
_BY_LABEL = {label: each for each in _AUTHORITIES for label in each.labels.split()}
# These name bodies, roles or works, which strangers share.
_NOT_PEOPLE = re.compile(r"(?:ror|grid|doi|crossreffunderid)$|ror\.org/|id\.loc\.gov/|doi\.org/")
_LABELLED = re.compile(r"\(([^()]+)\)(.*)")
_ADDRESS = re.compile(r"(?i)(?:https?://(?:www\.)?|www\.|(?=[a-z.-]+\.[a-z]{2,}/))([^/?#]+)/?(.*)")
_REPRESENTATION = re.compile(r"(?:\.(?:html?|json|jsonld|rdf|xml|ttl|nt))?/?(?:#[a-z]*)?$")
_ORCID = re.compile(r"(\d{4})-?(\d{4})-?(\d{4})-?(\d{3}[\dX])")
_LONGEST = 300


def add_identifier(author: Author, value: str, label: str | None = None) -> None:
    """Give an author an ORCID or a `source_id`. `label` names the scheme of a bare number."""
    value = unquote(value.strip()[:_LONGEST]).removeprefix("(uri)").strip()
    if labelled := _LABELLED.fullmatch(value):
        label, value = labelled[1], labelled[2].strip()
    address = _ADDRESS.fullmatch(value)
    if "orcid" in (address[1] if address else f"{label} {value}").lower():
        if re.search(r"\d", value):
            add(author, "orcid", value)
        return
    found = _from_address(address[1].lower(), address[2]) if address else _from_label(label, value)
    if found and found not in (known := (author.get("source_id") or "").split()):
        author["source_id"] = " ".join([*known, found])


def add_guessed_orcid(author: Author, value: str | None) -> None:
    """Keep the ORCID of the person whom OpenAlex takes an author for, as an id made by machine."""
    found = _ORCID.search((value or "").upper())
    if found and (guess := _whole(GUESSED_ORCID, "-".join(found.groups()))):
        add(author, "source_id", guess)


def _from_address(host: str, path: str) -> str | None:
    path = path.replace(" ", "")
    whole = f"{host}/{path.lower()}"
    for authority in _AUTHORITIES:
        if start := re.match(authority.address, whole):
            found = _number(authority, whole[start.end() :])
            if found or not re.search(r"\d", path):
                return found
    if _NOT_PEOPLE.match(whole):
        return None
    return _whole(host.partition(":")[0], _REPRESENTATION.sub("", path, count=1))


def _from_label(label: str | None, value: str) -> str | None:
    value = value.replace(" ", "")
    key = re.sub(r"[\W_]", "", (label or "").lower())
    if value.startswith("ark:/12148/"):
        key = "bnf"
    elif key == "ocolc" and value.startswith("fst"):
        key = "fast"
    if authority := _BY_LABEL.get(key):
        return _number(authority, value.lower())
    if not label or key in ("", "local", "other", "url", "uri") or _NOT_PEOPLE.match(key):
        return None
    return _whole(re.sub(r"[\s:]", "", label.lower()), value) if re.search(r"\d", value) else None


def _number(authority: _Authority, text: str) -> str | None:
    if not (found := re.match(rf"{authority.number}(?:$|[/.#?&])", text)):
        return None
    number = found[1].upper()
    if authority.scheme == "dlc":  # An LCCN's hyphen stands for the zeros before its serial number.
        year, hyphen, serial = found[1].partition("-")
        number = year + serial.zfill(6) if hyphen else year
    elif authority.scheme == "isni":
        number = number.replace("-", "")
    return f"{authority.scheme}:{number}" if re.search("[1-9]", number) else None


def _whole(scheme: str, number: str) -> str | None:
    return f"{scheme}:{number}" if number.strip("0-") else None
