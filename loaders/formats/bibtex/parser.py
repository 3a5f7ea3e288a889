"""The careful path: any piece of BibTeX, parsed in Python."""

import re

import polars as pl

from graph_and.loaders.formats.bibtex.syntax import (
    DEPTH_CHANGE,
    ENTRY_START,
    FIELDS,
    KEY,
    USED_FIELDS,
)
from graph_and.loaders.io.log import Log, quote

_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
# Abbreviations that each repeat the last would otherwise double in size until memory ends.
_LONGEST_CONCATENATION = 1_000_000

_COMMENT_OR_ENTRY = re.compile(rf"%[^\n]*|(?P<entry>{ENTRY_START})")
_GAP = re.compile(r"(?:\s+|%[^\n]*)*+")
# Scopus puts spaces in keys and in field names.
_KEYS = {"}": re.compile(r"[^,={}\n]*+(?=\s*[,}])"), ")": re.compile(r"[^,={})\n]*+(?=\s*[,)])")}
_NAME = re.compile(r'([^=,{}()"#%@\n]++)\s*=')
_WORD = re.compile(r'[^\s=,{}()"#%]+')
_DELIMITER = re.compile(r'\\"|[{}")]')
_STRAY_FIELD = re.compile(r'^[ \t,]*+[\w-]++[ \t]*=[ \t]*[{"0-9]', re.MULTILINE)
_STRAY_ENTRY = re.compile(r"^[ \t]*@[A-Za-z]", re.MULTILINE)

_Field = tuple[str, str]


class _BrokenEntryError(Exception):
    pass


class Parser:
    """Parses the pieces of one file, in order, and remembers their `@string` abbreviations."""

    def __init__(self, log: Log) -> None:
        self._log = log
        self._strings = {month[:3].lower(): month for month in _MONTHS}
        self._text = ""
        self._at = 0
        self._line = 0
        self._counted = 0

    def fields(self, pieces: pl.DataFrame) -> pl.DataFrame:
        """List the key and the fields of each sound entry, and log the others."""
        rows = []
        for text, line in pieces.select("text", "line").iter_rows():
            self._text, self._at, self._line, self._counted = text, 0, line, 0
            while start := self._next_entry():
                try:
                    rows += [(self._line, *field) for field in self._entry(start)]
                except _BrokenEntryError as error:
                    self._log.skip(self._line, str(error))
                    self._at = self._end_of_broken_entry()
        return pl.DataFrame(rows, schema=FIELDS, orient="row")

    def _next_entry(self) -> str | None:
        """Move past the opening of the next entry, and return that opening."""
        start = self._find_entry()
        self._check_outside(start.start() if start else len(self._text))
        if start is None:
            return None
        self._count_lines(start.start())
        self._at = start.end()
        return start[0]

    def _find_entry(self) -> re.Match[str] | None:
        matches = _COMMENT_OR_ENTRY.finditer(self._text, self._at)
        return next((match for match in matches if match["entry"]), None)

    def _end_of_broken_entry(self) -> int:
        start = self._find_entry()
        return start.start() if start else len(self._text)

    def _check_outside(self, end: int) -> None:
        """Text between entries is comment, but fields there are more likely a mistake."""
        outside = self._text[self._at : end]
        if not (field := _STRAY_FIELD.search(outside)):
            return
        entry = _STRAY_ENTRY.search(outside, 0, field.start())
        self._count_lines(self._at + (entry or field).start())
        if entry:
            self._log.skip(self._line, "an entry must start like '@article{key,'")
        else:
            self._log.warn(self._line, "fields outside an entry are ignored; check the braces")

    def _count_lines(self, to: int) -> None:
        self._line += self._text.count("\n", self._counted, to)
        self._counted = to

    def _entry(self, opening: str) -> list[_Field]:
        printed, closer = opening[1:-1].strip(), "}" if opening[-1] == "{" else ")"
        kind = printed.lower()
        if kind in ("comment", "preamble"):
            self._until(closer, f"@{kind}")
            return []
        if kind == "string":
            self._strings.update(self._fields(closer, all_used=True))
            return []
        self._take(_GAP)
        if not (key := self._take(_KEYS[closer])):
            raise self._expected("a key and a comma")
        return [(KEY, printed + "{" + key[0].strip()), *self._fields(closer)]

    def _fields(self, closer: str, *, all_used: bool = False) -> list[_Field]:
        fields = []
        while not self._accept(closer):
            if self._accept(","):
                continue
            if not (match := self._take(_NAME)):
                raise self._expected(f"a field or the closing '{closer}'")
            name = match[1].strip().lower()
            fields.append((name, self._value(name, all_used or name in USED_FIELDS)))
            if self._peek() not in (",", closer):
                raise self._expected(f"',' or '{closer}' after the field {quote(name)}")
        return fields

    def _value(self, name: str, used: bool) -> str:
        value = self._part(name, used)
        while self._accept("#"):
            value += self._part(name, used)
            if len(value) > _LONGEST_CONCATENATION:
                limit = f"{_LONGEST_CONCATENATION:,} characters"
                raise _BrokenEntryError(f"{quote(name)} is joined to more than {limit}")
        return value

    def _part(self, name: str, used: bool) -> str:
        for opener, closer in ("{", "}"), ('"', '"'):
            if self._accept(opener):
                return self._until(closer, f"the field {quote(name)}")
        if not (match := self._take(_WORD)):
            raise self._expected(f"a value for {quote(name)}")
        word = match[0]
        if used and not word[0].isdigit() and word.lower() not in self._strings:
            cause = f"no @string defines {quote(word)}, so it is read as written"
            self._log.warn_once(self._line, cause)
        return self._strings.get(word.lower(), word)

    def _until(self, closer: str, what: str) -> str:
        """Take the text up to the first `closer` that is outside braces."""
        depth = 0
        for match in _DELIMITER.finditer(self._text, self._at):
            if depth == 0 and match[0] == closer:
                text, self._at = self._text[self._at : match.start()], match.end()
                return text
            depth += DEPTH_CHANGE.get(match[0], 0)
            if depth < 0:
                self._at = match.end()
                break
        else:
            self._at = len(self._text)
        raise _BrokenEntryError(f"{what} is never closed; check its braces and quotes")

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._text, self._at):
            self._at = match.end()
        return match

    def _peek(self) -> str:
        self._take(_GAP)
        return self._text[self._at : self._at + 1]

    def _accept(self, character: str) -> bool:
        found = self._peek() == character
        if found:
            self._at += 1
        return found

    def _expected(self, what: str) -> _BrokenEntryError:
        found = self._text[self._at : self._at + 30].partition("\n")[0]
        where = f"found {quote(found)}" if found else "the entry ends; check its braces"
        return _BrokenEntryError(f"expected {what}, but {where}")
