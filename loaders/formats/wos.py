"""Web of Science: plain text, and the meaning of its tags."""

import re
from collections.abc import Iterator

import polars as pl

from graph_and.loaders.batch import RecordBatch
from graph_and.loaders.bylines import Bylines, emails_in, one_address
from graph_and.loaders.columns import SPACES, filled, items, numbered_within
from graph_and.loaders.drafts import Drafts, page_ranges
from graph_and.loaders.grants import grant_lists
from graph_and.loaders.io.input_file import InputFile
from graph_and.loaders.io.log import Log
from graph_and.loaders.io.parallel import in_parallel
from graph_and.loaders.io.tagged import Tagging, first_lines, tagged_lines
from graph_and.loaders.reference_columns import reference_lists

_TAGGING = Tagging(r"([A-Z][A-Z0-9])(?: |$)", "PT", "ER", outside=("FN", "VR", "EF"))
_TAGS = """
    AU AF BA BF CA GP C1 RP EM OI RI UT TI PY EA SO DI D2 PM DT VL IS BP EP AR TC AB DE ID WC FU CR
""".split()
_BETWEEN_LINES = dict.fromkeys(["AU", "AF", "BA", "BF", "CA", "GP", "C1"], "; ") | {"CR": "\n"}
_EVIDENCE = {
    "C1": "affiliation",
    "OI": "orcid",
    "EM": "email",
    "AB": "abstract",
    "CR": "references",
}
_LONGEST_CONTACTS = 5000
ADDRESS = r"(?:\[[^\[\]]*\])?[^;\[\]]+"
"""One address of the tag C1, perhaps after the names of those who have it, in square brackets."""
CONTACT_MARK = re.compile(r" ?\((?i:(?:reprint|corresponding) author|通讯作者)\)[,，]? ?")
_CONTACT = re.compile(rf"(?:^|\.; )([^()]+?){CONTACT_MARK.pattern}(.*?)(?=\.; |$)")
_UNMARKED_CONTACT = re.compile(r"^([^,]+, [A-Z]{1,4}), (.+)")


def read(file: InputFile) -> Iterator[RecordBatch]:
    return in_parallel(
        lambda lines: papers(_as_rows(lines), file.log).batch(), tagged_lines(file, _TAGGING)
    )


def recognises(file: InputFile) -> bool:
    start = file.head[:20_000]
    return bool(re.search(r"^(?:FN .*\n+VR |PT [A-Z] *\n+[A-Z][A-Z0-9] )", start, re.MULTILINE))


def _as_rows(lines: pl.DataFrame) -> pl.DataFrame:
    tag = pl.col("tag")
    fields = (
        lines.filter(tag.is_in(_TAGS), pl.col("text") != "")
        .group_by("record", "tag")
        .agg("text")
        .partition_by("tag", as_dict=True)
    )
    rows = first_lines(lines)
    columns = []
    for (name,), field in fields.items():
        texts = field["text"].list.join("\n" if name == "RP" else _BETWEEN_LINES.get(name, " "))
        if name == "RP":
            texts = texts.str.replace_many([".\n", "\n"], [".; ", " "])
        empty = pl.repeat(None, len(rows), dtype=pl.String, eager=True)
        columns.append(empty.scatter(field["record"], texts).alias(name))
    return rows.with_columns(columns)


def papers(rows: pl.DataFrame, log: Log) -> Drafts:
    """Read rows of `record` from 0, `line` and any tags, with `; ` between the items of a tag."""
    rows = rows.select(
        "record",
        "line",
        *(
            (filled(pl.col(tag)) if tag in rows else pl.lit(None, pl.String)).alias(tag)
            for tag in _TAGS
        ),
    )
    for tag, kind in _EVIDENCE.items():
        log.offer(kind, f"the field {tag}", rows[tag].count())
    doi = pl.col("DI").str.split("; 10.").list.first()  # Those of the peer reviews may follow.
    read = rows.select(
        "record",
        "line",
        *reference_lists(rows["CR"]),
        id="UT",
        title="TI",
        year=pl.coalesce("PY", "EA"),
        venue="SO",
        doi=pl.coalesce(filled(doi), pl.when(pl.col("DT") == "Book").then("D2")),
        pmid=pl.coalesce("PM", pl.col("UT").str.extract("(?s)^MEDLINE:(.*)")),
        database=pl.lit("wos"),
        type="DT",
        volume="VL",
        issue="IS",
        pages=pl.coalesce(page_ranges(pl.col("BP"), pl.col("EP")), "AR"),
        times_cited="TC",
        abstract="AB",
        keywords=pl.col("DE").str.split(";"),
        subjects=pl.col("ID").str.split(";"),
        classification=pl.col("WC").str.split(";"),
        grants=grant_lists(rows["FU"]),
    )
    return Drafts(read, _authors(rows))


def contacts_in(text: str) -> list[tuple[str, str]]:
    """From the tag RP, the names of the corresponding authors at each address, and that address."""
    text = text[:_LONGEST_CONTACTS]
    return _CONTACT.findall(text) or _UNMARKED_CONTACT.findall(text)


def _authors(rows: pl.DataFrame) -> pl.DataFrame:
    # BF and BA name the authors of a book, also in the record of a chapter by someone else.
    names = pl.coalesce("AF", "AU", "BF", "BA")
    people = items(rows.select("record", name=names), "name")
    bylines = Bylines(people)
    people = people.with_columns(
        *_addresses(bylines, rows),
        orcid=_identifiers(bylines, rows, "OI", "", "; "),
        source_id=_identifiers(bylines, rows, "RI", "researcherid:", " "),
    )
    groups = pl.coalesce("CA", pl.when(names.is_null()).then("GP"))
    bodies = items(rows.select("record", name=groups, organisation=True), "name")
    if not bodies.is_empty():
        people = pl.concat([people, bodies], how="diagonal").sort("record", maintain_order=True)
    return people.with_columns(position=numbered_within("record"))


def _identifiers(bylines: Bylines, rows: pl.DataFrame, tag: str, scheme: str, gap: str) -> pl.Expr:
    """`Lee, Ann/0000-0001-0000-0001; …`"""
    if not rows[tag].count():
        return pl.lit(None, pl.String)
    listed = items(rows.select("record", tag), tag).select(
        "record",
        name=pl.col(tag).str.replace("/?[^/]*$", ""),
        value=scheme + pl.col(tag).str.split("/").list.last().str.strip_chars(SPACES),
    )
    return pl.lit(bylines.values(bylines.called(listed).filter("is_sole"), "value", gap))


def _addresses(bylines: Bylines, rows: pl.DataFrame) -> list[pl.Series]:
    """What the tags C1, RP and EM say of each author.

    A corresponding author who has no other address gets those in RP.
    """
    if not any(rows[tag].count() for tag in ("C1", "RP", "EM")):
        return []
    address = one_address(pl.col("address"))
    listed = _listed_addresses(rows)
    named = items(listed.with_columns(address), "name")
    unattributed = listed.filter(pl.col("name") == "")
    affiliations = bylines.values(bylines.called(named), "address")
    affiliations = affiliations.fill_null(bylines.shared_affiliations(unattributed))
    contacts = bylines.called(items(_contacts(rows).with_columns(address), "name"))
    certain = contacts.filter("is_sole")
    emails = rows.select("record", email=emails_in(rows["EM"]))
    # Of several e-mail addresses, nothing says which is the corresponding author's.
    emails = emails.with_columns(contact=pl.when(pl.col("email").list.len() == 1).then("record"))
    owners = bylines.email_owners(
        emails.explode("email", keep_nulls=False), contacts.with_columns(contact="record")
    )
    return [
        affiliations.fill_null(bylines.values(certain, "address")).alias("affiliation"),
        bylines.among(certain["author"]).alias("corresponding"),
        bylines.values(owners, "email"),
    ]


def _listed_addresses(rows: pl.DataFrame) -> pl.DataFrame:
    text = pl.col("C1")
    marked = pl.when(text.str.starts_with("[")).then(text).otherwise("[]" + text)
    parts = marked.str.slice(1).str.splitn("]", 2).struct.rename_fields(["name", "address"])
    return (
        rows.select("record", text.str.extract_all(ADDRESS))
        .explode("C1", keep_nulls=False)
        .select("record", parts.struct.unnest())
        .filter(pl.col("address").str.strip_chars(SPACES) != "")
        .with_columns(pl.col("address").str.strip_chars(" ."))
    )


def _contacts(rows: pl.DataFrame) -> pl.DataFrame:
    found = [
        (record, names, address.strip(" ."))
        for record, text in rows.select("record", "RP").drop_nulls().iter_rows()
        for names, address in contacts_in(text)
    ]
    schema = {"record": rows["record"].dtype, "name": pl.String(), "address": pl.String()}
    return pl.DataFrame(found, schema, orient="row")
