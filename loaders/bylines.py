"""The authors of many papers in columns. `Byline` follows the same rules for one paper."""

from collections.abc import Iterator
from functools import cached_property

import polars as pl

from graph_and.loaders.byline import EMAIL, LONGEST_CONTACT_NAME, MOST_OF_ONE_SURNAME
from graph_and.loaders.columns import (
    IS_NOTHING,
    SPACES,
    distinct_listed,
    items,
    lists_from,
)
from graph_and.loaders.mailboxes import spelled
from graph_and.names.comparing import compare
from graph_and.names.parsing import Name
from graph_and.names.readings import readings
from graph_and.names.table import FORM, parse_names


class Bylines:
    """Finds whose each address and identifier is.

    `authors` has `record`, `name` and perhaps `organisation`. An `author` is the number of a row.
    """

    def __init__(self, authors: pl.DataFrame) -> None:
        self._size = len(authors)
        self._authors = authors.with_row_index("author")

    def called(self, sought: pl.DataFrame) -> pl.DataFrame:
        """Each row once for every `author` who has its `name` in its `record`, or else may have it.

        `is_sole` says that there is only one. The rows keep their order.
        """
        if sought.is_empty():
            return sought.with_columns(author=pl.lit(0, pl.UInt32), is_sole=False)
        forms = self._forms_of(sought["name"])
        asked = sought.select("record", form=_numbers_in(forms, sought["name"])).with_row_index(
            "row"
        )
        same = asked.join(self._people, on=["record", "form"]).select("row", "author")
        others = asked.filter(~pl.col("row").is_in(same["row"].implode()))
        found = pl.concat([same, self._compatible(others, forms)]).sort("row")
        rows = found["row"]
        is_sole = rows.ne_missing(rows.shift()) & rows.ne_missing(rows.shift(-1))
        return sought[rows].with_columns(found["author"], is_sole=is_sole)

    def values(self, given: pl.DataFrame, column: str, gap: str = "; ") -> pl.Series:
        """For every author, the distinct values in the rows that have their `author`."""
        return distinct_listed(given, "author", column, self._size, gap)

    def shared_affiliations(self, unattributed: pl.DataFrame) -> pl.Series:
        """For every author, their record's `address`es, if it has one author or one of them."""
        sizes = self._authors.group_by("record").len()
        is_for_all = (pl.col("len") == 1) | (pl.col("address").n_unique().over("record") == 1)
        shared = unattributed.join(sizes, on="record", maintain_order="left").filter(is_for_all)
        given = self._authors.select("record", "author").join(
            shared, on="record", maintain_order="right"
        )
        return self.values(given.with_columns(one_address(pl.col("address"))), "address")

    def email_owners(self, emails: pl.DataFrame, candidates: pl.DataFrame) -> pl.DataFrame:
        """The rows whose `email` is one `author`'s: whom it spells, or whom the source points to.

        It points to the authors in `candidates` that have the row's `contact`.
        """
        if emails.is_empty():
            return emails.with_columns(author=pl.lit(0, pl.UInt32))
        emails = emails.with_row_index("mail")
        named = spelled(emails, self._by_surname)
        pointed = emails.join(candidates.select("contact", "author").unique(), on="contact")
        pointed, is_unique = pointed.select("mail", "author"), pl.col("mail").is_unique()
        owners = [
            named.filter(is_unique),
            named.filter(~is_unique).join(pointed, on=["mail", "author"], how="semi"),
            pointed.join(named, on="mail", how="anti"),
        ]
        return emails.join(pl.concat(owners).filter(is_unique), on="mail", maintain_order="left")

    def read_contacts(self, texts: pl.DataFrame) -> list[pl.Series]:
        """Every author's `email` and `corresponding`, from each record's `text`.

        That is Scopus's `Lee, A.; Institute; email: lee@example.org`, once or several times.
        """
        text, contact = pl.col("text"), pl.col("contact")
        parts = items(texts, "text").with_columns(text.str.replace_all(r"[\s\x1c-\x1f]+", " "))
        parts = parts.with_columns(email=emails_in(parts["text"])).with_row_index("contact")
        has_email = pl.col("email").is_not_null()
        is_first = pl.col("record").ne_missing(pl.col("record").shift())
        parts = parts.with_columns(
            is_first=is_first, is_name=~has_email & (is_first | has_email.shift())
        )
        # A part that may be an address may be a further name. A bare `Austin` is a town.
        may_be_name = (
            (text.str.len_chars() <= LONGEST_CONTACT_NAME)
            & (text.str.count_matches(",", literal=True) <= 1)
            & text.str.contains(".", literal=True)
        )
        names = parts.filter(pl.col("is_name") | (may_be_name & ~has_email))
        named = self.called(
            names.select("record", "contact", name=text.str.head(LONGEST_CONTACT_NAME))
        )
        starts = pl.col("is_first") | pl.col("is_name") | contact.is_in(named["contact"].implode())
        emails = parts.select("record", "email", pl.when(starts).then(contact).forward_fill())
        owners = self.email_owners(emails.explode("email", keep_nulls=False), named)
        sole = named.filter("is_sole")
        marked = [sole["author"], owners.join(sole, on="contact", how="anti")["author"]]
        return [self.values(owners, "email"), self.among(pl.concat(marked)).alias("corresponding")]

    def among(self, authors: pl.Series) -> pl.Series:
        """For every author, whether they are one of these."""
        return self._authors["author"].is_in(authors.implode())

    @cached_property
    def _named(self) -> pl.DataFrame:
        named = self._authors.filter(pl.col("name") != "")
        if "organisation" in named:
            named = named.filter(pl.col("organisation").ne_missing(True))
        return named.select("author", "record", "name")

    @cached_property
    def _forms(self) -> pl.DataFrame:
        return _numbered(_parsed(self._named["name"]))

    @cached_property
    def _people(self) -> pl.DataFrame:
        named = self._named
        return named.select("author", "record", form=_numbers_in(self._forms, named["name"]))

    @cached_property
    def _by_surname(self) -> pl.DataFrame:
        """The people, with a row for each surname under which they may be printed."""
        forms = self._forms.unique("form")
        is_compound = ~forms["family"].str.contains("^[a-z]+$")
        compound = forms.filter(is_compound)
        further = [
            (form, surname)
            for form, name in zip(compound["form"], _names(compound), strict=True)
            for surname in {reading.surname for reading in readings(name)}
        ]
        plain = forms.filter(~is_compound).select("form", "surname")
        surnames = pl.concat([plain, pl.DataFrame(further, plain.schema, orient="row")])
        return self._people.join(surnames.join(forms.select("form", "given"), on="form"), on="form")

    def _forms_of(self, names: pl.Series) -> pl.DataFrame:
        """The authors' own, and then those of any other names."""
        distinct = names.unique()
        new = distinct.filter(~distinct.is_in(self._forms["name"].implode()))
        if new.is_empty():
            return self._forms
        return _numbered(pl.concat([self._forms.drop("form"), _parsed(new)]))

    def _compatible(self, asked: pl.DataFrame, forms: pl.DataFrame) -> pl.DataFrame:
        if asked.is_empty():
            return asked.select("row", author="row")
        group = ["record", "surname"]
        asked = asked.with_columns(forms["surname"].gather(asked["form"]))
        near = self._by_surname.join(asked, on=group, how="semi")
        near = near.filter(pl.col("form").n_unique().over(group) <= MOST_OF_ONE_SURNAME)
        pairs = asked.join(near, on=group, suffix="_listed")
        distinct = pairs.select("form_listed", "form").unique()
        agreements = map(compare, *(_names(forms[each]) for each in distinct))
        fitting = distinct.filter(pl.Series(map(bool, agreements), dtype=pl.Boolean))
        return pairs.join(fitting, on=fitting.columns, how="semi").select("row", "author")


def emails_in(texts: pl.Series) -> pl.Series:
    """For each text, a list of its e-mail addresses, or null."""
    return lists_from(texts.set(~texts.str.contains("@", literal=True), None), EMAIL.findall)


def one_address(text: pl.Expr) -> pl.Expr:
    """As `join_addresses` leaves each: without semicolons, and null if it says nothing."""
    says_something = ~text.str.strip_chars(SPACES).str.contains(IS_NOTHING)
    return pl.when(says_something).then(
        text.str.strip_chars(" ;").str.replace_all(";", ",", literal=True)
    )


def _parsed(names: pl.Series) -> pl.DataFrame:
    return parse_names(names).select("name", "surname", *FORM)


def _numbered(names: pl.DataFrame) -> pl.DataFrame:
    """Add each name's `form`: the number of the first row that has the same parts."""
    return names.with_row_index("form").with_columns(pl.col("form").first().over(FORM))


def _numbers_in(forms: pl.DataFrame, names: pl.Series) -> pl.Series:
    return names.replace_strict(forms["name"], forms["form"], return_dtype=pl.UInt32)


def _names(forms: pl.DataFrame) -> Iterator[Name]:
    return map(Name._make, forms.select(FORM).iter_rows())
