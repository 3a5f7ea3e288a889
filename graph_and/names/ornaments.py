"""What a byline prints around a name: titles, degrees, footnote marks and addresses."""

import re

from graph_and.names.rarity import is_known_as
from graph_and.names.spelling import PARTICLES, to_ascii

_TITLES = frozenset(
    """
    dr prof professor mr mrs sir dame rev phd assoc asst associate assistant emeritus doctor
    mudr rndr judr phdr mvdr
    """.split()
)
# These are names too, or initials, unless a full stop follows.
_DOTTED_TITLES = frozenset("ms dra drs profa ing dipl mag mgr doc priv doz univ assist".split())
_LATER_TITLES = frozenset("med dent vet rer nat pol phil habil techn sc jur hab inz ir".split())
_DEGREES = frozenset(
    """
    phd dphil msc bsc dsc scd drph pharmd psyd mphil mbbs mbchb mbbch bchir mmed mhsc mmsc
    msci msph frs esq facp facs facc faha fesc faap faan facog fccp frcp frcpc frcs frcsc fracp
    fracs frcr frcpath mrcp mrcs mrcgp aprn fieee
    """.split()
)
# These may be initials, as in `Garcia Lopez MD`. The second kind is too rare as a degree, or too
# common as a name, to be taken for one unless it stands beside another.
_SHORT_DEGREES = frozenset("md mph rn bsn msn dds dmd dvm mba dnp dpt msw mhs".split())
_DOUBTFUL_DEGREES = frozenset("ma ms ba bs do mb jd rd pt np dm mpa".split())
POSSIBLE_ORNAMENTS = _TITLES.union(
    _DOTTED_TITLES, _DEGREES, _SHORT_DEGREES, _DOUBTFUL_DEGREES, ["ph"]
)
ORNAMENT_WORDS = _TITLES | _DEGREES | {"md", "ieee", "et"}

_MARKS = re.compile(r"[*†‡§¶#✉∗⁎⋆☆★©®™ʰ-ʸᴬ-ᶿ⁰-ₜ¹²³]")
_ASIDES = re.compile(
    r"<[^<>]*[@/][^<>]*>|[^\s,(]+@[^\s,)]+|https?://\S+"
    r"|,? \(?(?:(?:Life|Senior|Student|Graduate|Associate) )*(?:Member|Fellow),? IEEE\)?"
    r"|(?<=\S) ?[(\[](?:eds?|editors?|hrsg|corresponding author|author)\.?[)\]]"
    r"|(?<=\S),? et\.? al\.?$",
    re.IGNORECASE,
)
_FOOTNOTE_LETTERS = re.compile(r"^([A-Z][^,]* [A-Z][a-z][^ ,]*)(?:[ ,]+(?:[a-h]|\d+)\b)+\W*$")
_FIRST_WORD = re.compile(r"\s*(Ph\. ?D|[A-Za-z]+)(?:(\.)[-\s]*|\s+)")
_LAST_WORD = re.compile(r"([\s,]+)(Ph\. ?D\.?|[A-Za-z][A-Za-z.]*)[\s,]*$")
_WHOLE_WORD = re.compile(r"[A-Z][a-z]|[A-Za-z]{4}")
_MAY_BE_ASIDE = re.compile(r"[(<\[@/]|\b[a-h]\b|IEEE|et\.? al", re.ASCII)
_DIGIT = re.compile(r"\d")
_WORD = re.compile(r"[A-Za-z][A-Za-z'?-]*")


def without_marks(printed: str) -> str:
    """Drop footnote marks, which transliteration would turn into letters."""
    return _MARKS.sub(" ", printed)


def without_ornaments(text: str) -> str:
    """A transliterated name without its titles, degrees, footnote letters and addresses."""
    words = text.lower().replace(",", " ").replace("-", " ")
    is_bare = POSSIBLE_ORNAMENTS.isdisjoint(
        words.replace(".", "").split() + words.replace(".", " ").split()
    )
    if is_bare and not _MAY_BE_ASIDE.search(text):
        return text
    bare = _without_degrees(_ASIDES.sub("", text).strip())
    bare = ",".join(map(_without_titles, bare.split(",")))
    return _FOOTNOTE_LETTERS.sub(r"\1", bare) if _WORD.search(bare) else text


def is_ornamented(printed: str) -> bool:
    """Whether anything is printed beside the name itself."""
    text = to_ascii(printed).strip()
    return bool(_MARKS.search(printed) or _DIGIT.search(text)) or without_ornaments(text) != text


def _without_titles(part: str) -> str:
    follows_title = False
    while (found := _FIRST_WORD.match(part)) and _WHOLE_WORD.search(rest := part[found.end() :]):
        word, is_dotted = _letters(found[1]), bool(found[2])
        may_be_initials = found[1].isupper() and len(word) < 4
        if may_be_initials and not (is_dotted and rest.isupper() and _count_long(rest) > 1):
            break
        is_abbreviation = word in _DOTTED_TITLES or (follows_title and word in _LATER_TITLES)
        if word not in _TITLES and not (is_dotted and is_abbreviation):
            break
        part, follows_title = rest, True
    return part


def _without_degrees(text: str) -> str:
    """Drop the longest run of degrees that leaves a whole name and cannot be its initials."""
    bare, rest, degrees = text, text, list[str]()
    while found := _LAST_WORD.search(rest):
        word, rest = _letters(found[2]), rest[: found.start()]
        is_short = found[2].isupper() and (word in _SHORT_DEGREES or word in _DOUBTFUL_DEGREES)
        if not (is_short or word in _DEGREES):
            break
        degrees.append(found[2])
        if _are_degrees(degrees, rest, after_comma="," in found[1]):
            bare = rest
    return bare


def _are_degrees(degrees: list[str], name: str, *, after_comma: bool) -> bool:
    """`degrees` end a byline that starts with `name`, and are listed from the last."""
    words, first = _WORD.findall(name), _letters(degrees[-1])
    if len(words) < 2:
        return first in _DEGREES and not degrees[-1].isupper()
    if first in _DEGREES or ("," in name and after_comma and "." not in degrees[-1]):
        return True
    if "," in name or words[0].islower():
        return False
    if first in _DOUBTFUL_DEGREES:
        return len(degrees) > 1 and after_comma
    has_initials = any(len(word) == 1 or (word.isupper() and not name.isupper()) for word in words)
    if len(degrees) > 1 or (has_initials and "." not in degrees[-1]):
        return True
    if after_comma and degrees[-1] == "MD":
        return not (words[0].lower() in PARTICLES or is_known_as(words[0].lower(), "surname"))
    is_dotted = "." in degrees[-1]
    is_likely = (after_comma, not is_dotted, first == "md" or len(first) > 2).count(True) > 1
    return is_likely and is_known_as(words[0].lower(), "given")


def _letters(word: str) -> str:
    return word.replace(".", "").replace(" ", "").lower()


def _count_long(text: str) -> int:
    return sum(len(word) > 1 for word in _WORD.findall(text))
