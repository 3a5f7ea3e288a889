"""What to call a person whose name is printed in several ways."""

import polars as pl

from graph_and.names import parse_names
from graph_and.names.garbling import MOJIBAKE
from graph_and.names.ornaments import is_ornamented

# A spelling with less than this share of the uses of the commonest is a stray.
_STRAY_SHARE = 0.1
# With this share it is as good as usual, and the one with more given names wins.
_USUAL_SHARE = 0.5
_NAME = pl.col("name")


def name_forms(assignments: pl.DataFrame) -> pl.DataFrame:
    """How often each person uses each printed name: person_id, name, uses and one_of_many."""
    forms = assignments.drop_nulls("person_id").group_by("person_id", "name").len("uses")
    return forms.with_columns(one_of_many=pl.col("person_id").is_duplicated())


def name_people(forms: pl.DataFrame, chosen: pl.DataFrame | None = None) -> pl.DataFrame:
    """Call each person by their `chosen` name, or else their usual well-formed one: id and name."""
    has_choice = forms["one_of_many"]
    best = best_first(forms.filter(has_choice)).filter(pl.col("person_id").is_first_distinct())
    names = pl.concat([forms.filter(~has_choice), best]).select(id="person_id", name="name")
    return names if chosen is None or chosen.is_empty() else names.update(chosen, on="id")


def best_first(forms: pl.DataFrame) -> pl.DataFrame:
    """Order name forms by how well each would serve as its person's name."""
    parsed = parse_names(forms["name"]).select("name", "given", "family", "surname")
    parsed = parsed.with_columns(
        is_ornamented=pl.Series(map(is_ornamented, parsed["name"]), dtype=pl.Boolean)
    )
    given, uses = pl.col("given"), pl.col("uses")
    is_full = given.str.contains(r"[a-z?]{2}")
    # Forms that differ only in case, accents, hyphens and order pool their uses.
    spelling = pl.concat_str(given, "family", separator=",").str.replace_all("[ -]", "")
    ranked = (
        forms.join(parsed, on="name")
        .with_columns(is_full=is_full, spelling=spelling.str.replace_all("([aou])e", "$1"))
        .with_columns(
            spelling_uses=uses.sum().over("person_id", "spelling"),
            surname_uses=uses.sum().over("person_id", "surname"),
            full_uses=(uses * pl.col("is_full")).sum().over("person_id"),
        )
    )
    is_stray = _share_of_commonest("person_id") < _STRAY_SHARE
    # Several papers with the full name are no stray, however many more print initials.
    is_established = pl.col("is_full") & (pl.col("full_uses") > 1)
    merits = [
        ~_NAME.str.contains(rf"[?\ufffd]|{MOJIBAKE}"),
        ~pl.col("is_ornamented"),
        ~is_stray | is_established,
        pl.col("is_full"),
        ~_is_in_one_case(),
        pl.col("surname_uses"),
        _share_of_commonest("person_id", "is_full") >= _USUAL_SHARE,
        given.str.count_matches(" ").min().over("person_id", "spelling"),
        pl.col("spelling_uses"),
        pl.col("spelling").str.len_chars(),
        _NAME.str.contains(r"[^\x00-\x7f]"),
        uses,
        _NAME.str.count_matches(r"[^\x00-\x7f]"),
        ~_NAME.str.contains(",", literal=True),
        -_NAME.str.count_matches(r"\p{Lu}").cast(pl.Int32),
    ]
    order = [True] * len(merits) + [False]
    return ranked.sort([*merits, _NAME], descending=order).select(forms.columns)


def _share_of_commonest(*among: str) -> pl.Expr:
    return pl.col("spelling_uses") / pl.col("spelling_uses").max().over(among)


def _is_in_one_case() -> pl.Expr:
    return _NAME.str.contains(r"\p{Lu}") != _NAME.str.contains(r"\p{Ll}")
