"""The ids that authorships carry, by scheme. docs/identifiers.md says how far each is believed."""

from typing import Literal

import polars as pl

GUESSED_ORCID = "openalex-orcid"
"""The scheme of the ORCIDs that OpenAlex gives to authorships by its own matching."""
MACHINE_MADE = ("openalex", GUESSED_ORCID, "researcherid", "scopus", "semanticscholar")
BIRTH = "born"
"""The scheme of years of birth, which join only compatible names."""
MachineIds = bool | Literal["weigh"]
"""What becomes of ids made by machine: they are trusted, ignored, or weighed as evidence."""
_MOST_SCHEMES = 6
_EMAIL = r"[^\s@;,<>()]+@[\w-]+(?:\.[\w-]+)+"


def email_addresses(texts: pl.Expr) -> pl.Expr:
    """The addresses in each text, in lower case."""
    return texts.str.to_lowercase().str.extract_all(_EMAIL)


def identifier_table(authorships: pl.DataFrame, *, machine_ids: bool = False) -> pl.DataFrame:
    """A row for each authorship and a column for each trusted scheme in use, `orcid` first.

    An id that one paper gives to several of its authors is left out.
    """
    printed = printed_ids(authorships, machine_ids=machine_ids)
    columns = [_once_on_a_paper(ids, authorships) for ids in printed]
    if authorships["dates"].count():
        columns.append(
            authorships["dates"].str.extract(r"^(?:b\. |born )?(\d{4})(?:-|$)").alias(BIRTH)
        )
    return pl.DataFrame(columns)


def printed_ids(authorships: pl.DataFrame, *, machine_ids: bool = False) -> list[pl.Series]:
    """For each trusted scheme in use, `orcid` first, every authorship's id as its record has it."""
    ignored = ["orcid", BIRTH, *(() if machine_ids else MACHINE_MADE)]
    used = [scheme for scheme in _schemes(authorships) if scheme not in ignored]
    return [authorships["orcid"], *(_ids_of(authorships, each) for each in used[:_MOST_SCHEMES])]


def machine_made_ids(authorships: pl.DataFrame) -> list[pl.Series]:
    """For each scheme in use that a machine assigns, every authorship's id."""
    used = [scheme for scheme in _schemes(authorships) if scheme in MACHINE_MADE]
    return [_once_on_a_paper(_ids_of(authorships, scheme), authorships) for scheme in used]


def _schemes(authorships: pl.DataFrame) -> list[str]:
    """The schemes in `source_id`, the most used first."""
    ids = authorships["source_id"].drop_nulls().str.split(" ").explode()
    counts = ids.str.extract("^([^:]+):.").drop_nulls().alias("scheme").value_counts()
    return counts.sort("count", "scheme", descending=True)["scheme"].to_list()


def _ids_of(authorships: pl.DataFrame, scheme: str) -> pl.Series:
    ids = authorships["source_id"].str.split(" ")
    return ids.list.filter(pl.element().str.starts_with(f"{scheme}:")).list.first().alias(scheme)


def _once_on_a_paper(ids: pl.Series, authorships: pl.DataFrame) -> pl.Series:
    given = ids.is_not_null().arg_true()
    uses = pl.DataFrame({"paper": authorships["paper_id"][given], "id": ids[given]})
    return ids.clone().scatter(given.filter(uses.is_duplicated()), None)
