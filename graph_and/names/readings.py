"""The ways in which one printed name can be read.

Print does not always show where a surname starts, or which given name its owner goes by.
"""

from functools import lru_cache
from typing import NamedTuple

from graph_and.names.parsing import PARTICLES, Name
from graph_and.names.spelling import is_pinyin, surname_key


class NameReading(NamedTuple):
    given: str
    surname: str
    """One word, in the spelling of `surname_key`."""


@lru_cache(maxsize=1 << 14)
def readings(name: Name) -> tuple[NameReading, ...]:
    """Every reading of a name. The first is the plain one, under the surname's last word."""
    if name.family.isalpha():
        found = [NameReading(name.given, surname_key(name.family))]
    else:
        found = _compound_readings(name)
    surname = found[0].surname
    if name.alias:
        found.append(NameReading(name.alias, surname))
    if used := _middle_name_in_use(name.given):
        found.append(NameReading(used, surname))
    return tuple(found)


def surnames_clash(one: Name, other: Name) -> bool:
    """`Arvelo Ortega` and `Arvelo Prates` can each be printed as Arvelo, but not as the other."""
    short, long = sorted((_surnames(one), _surnames(other)), key=len)
    if len(short) == 1 or _run_together(one) == _run_together(other):
        return False
    return not all(any(_is_same_surname(a, b) for b in long) for a in short)


def _is_same_surname(one: str, other: str) -> bool:
    return surname_key(one) == surname_key(other) or one[0] == other or one == other[0]


def _words(name: Name) -> list[str]:
    return name.family.replace("-", " ").split() or [name.family]


def _surnames(name: Name) -> list[str]:
    *leading, last = _words(name)
    return [*(word for word in leading if word not in PARTICLES), last]


def _run_together(name: Name) -> str:
    return surname_key("".join(_words(name)))


def _compound_readings(name: Name) -> list[NameReading]:
    """`Arvelo Ortega` may be printed as Ortega, as Arvelo or as one word."""
    *leading, last = _surnames(name)
    found = [NameReading(" ".join([name.given, *leading]).strip(), surname_key(last))]
    if leading and len(leading[0]) > 1:
        found.append(NameReading(name.given, surname_key(leading[0])))
    if len(_words(name)) > 1:
        found.append(NameReading(name.given, _run_together(name)))
    return found


def _middle_name_in_use(given: str) -> str:
    """`W. Brent` also goes by Brent, and `Charlie Chung-Ping` by Chung-Ping."""
    first, _, rest = given.partition(" ")
    second = rest.partition(" ")[0]
    if len(second) - second.count("-") < 3:
        return ""
    return rest if len(first) == 1 or ("-" in second and not is_pinyin(first)) else ""
