"""What to call a person whose name is printed in several ways."""

import polars as pl


def name_forms(assignments: pl.DataFrame) -> pl.DataFrame:
    """How often each person uses each printed name: person_id, name, uses and one_of_many."""
    forms = assignments.drop_nulls("person_id").group_by("person_id", "name").len("uses")
    return forms.with_columns(one_of_many=pl.col("person_id").is_duplicated())


def name_people(forms: pl.DataFrame) -> pl.DataFrame:
    """Call each person by their fullest, then most frequent, form: id and name."""
    has_choice = forms["one_of_many"]
    chosen = best_first(forms.filter(has_choice)).filter(pl.col("person_id").is_first_distinct())
    return pl.concat([forms.filter(~has_choice), chosen]).select(id="person_id", name="name")


def best_first(forms: pl.DataFrame) -> pl.DataFrame:
    """Order name forms by how well each would serve as a person's name."""
    name = pl.col("name")
    accents = name.str.count_matches(r"[^\x00-\x7f]")
    capitals = name.str.count_matches(r"\p{Lu}")
    inverted = name.str.contains(",", literal=True)
    return forms.sort(
        [_fullness(name), "uses", accents, inverted, capitals, name],
        descending=[True, True, True, False, False, False],
    )


def _fullness(name: pl.Expr) -> pl.Expr:
    """Count letters, so that Mueller is no fuller than Müller, nor Strauss than Strauß."""
    return name.str.to_lowercase().str.count_matches(r"[aou]e|ss|\p{L}")
