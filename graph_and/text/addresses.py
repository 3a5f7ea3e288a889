"""The parts of a postal address: institution, department, city and country.

They are told apart by their words and their order, so no gazetteer is needed.
"""

import polars as pl

ADDRESS_PARTS = ("institution", "department", "city", "country")


def _any_word(words: str) -> str:
    return rf"\b(?:{'|'.join(words.split())})\b"


_DEPARTMENT = _any_word(
    r"""
    dept?o? dpto depart\w* dipart\w* div divisi\w+ fac facu\w+ faku\w+ ^sch ^school escuela escola
    lab labs labor\w+ unit unidad\w* ctr cent(?:er|re|ro) program\w* grupo group grp sect section
    ^serv ^servic\w+ chair grad graduate ^college\sof ^coll
    """
)
_INSTITUTION = _any_word(
    r"""
    univ\w* poly?te[cx]\w* polite\w+ hosp\w* hopital clin clinic acad\w* inst\w* college coll sch
    school minist\w* council cnrs csic inserm nasa ltd corp\w* gmbh company museum survey
    """
)
_STREET = _any_word(
    r"""
    rd road street ave? avenue avenida calle carrera carretera casilla rua rue box km blvd dr drive
    campus bldg inc \w*strasse \w+vej \w+gade
    """
)
_MINOR_WORDS = r"\b(?:of|the|and|for|at|de|del|da|do|di|la|le|y|e|et|und|fur|en|in)\b"
_STEM_LETTERS = 4
_COUNTRIES = {
    "united states": "usa",
    "united states of america": "usa",
    "peoples r china": "china",
    "p r china": "china",
    "pr china": "china",
    "united kingdom": "uk",
    "england": "uk",
    "scotland": "uk",
    "wales": "uk",
    "republic of korea": "south korea",
    "korea": "south korea",
    "the netherlands": "netherlands",
    "russian federation": "russia",
    "viet nam": "vietnam",
    "brasil": "brazil",
    "turkiye": "turkey",
}
_PLACES_BEFORE_COUNTRY = 2
# Web of Science's abbreviations.
_SHORT_FORMS = {
    "univ": r"universi\w+",
    "inst": r"institut\w*",
    "technol": r"technolog\w+",
    "polytech": r"polytechni\w+",
    "natl": "national",
    "sci": "sciences?",
    "acad": r"academ\w+",
    "med": "medical|medicine",
    "coll": "college",
    "hosp": "hospital",
    "engn": "engineering",
    "res": "research",
    "ctr": "center|centre",
    "calif": "california",
}


def address_parts(affiliations: pl.Series) -> pl.DataFrame:
    """A row for each part of each text: the text's `row`, the part's `kind`, and a `key` for it.

    `Univ Oulu` and `University of Oulu` have one key, and `printed` has each as it stands.
    Semicolons divide a text into addresses, which `address` numbers.
    """
    # Texts share addresses, and addresses share parts, so each is looked at only once.
    text = pl.col("text")
    texts = affiliations.to_frame("text").with_row_index("row")
    is_plain = ~text.str.contains(r"[^\x00-\x7f]|@")
    cleaned = pl.when(~is_plain).then(text).str.normalize("NFKC").str.replace_all(r"\S+@\S+", "")
    addresses = (
        texts.with_columns(pl.coalesce(cleaned, text).str.split(";"))
        .explode("text")
        .with_row_index("address")
    )
    parts = _parts(addresses.select(text.unique()))
    found = addresses.join(parts, on="text", maintain_order="left_right")
    return found.select("row", "address", "kind", "printed", "key")


def _parts(addresses: pl.DataFrame) -> pl.DataFrame:
    """The parts of each address, in their order."""
    parts = addresses.with_row_index("number").with_columns(part=pl.col("text").str.split(","))
    parts = parts.explode("part")
    meanings = _meanings(parts.select(pl.col("part").unique()))
    place, count = pl.int_range(pl.len()).over("number"), pl.len().over("number")
    parts = parts.join(meanings, on="part", maintain_order="left").with_columns(
        from_end=count - place - 1, is_first=place == 0
    )
    is_place = ~pl.col("is_street") & ~pl.col("is_first")
    kind = (
        pl.when("is_department")
        .then(pl.lit("department"))
        .when(pl.col("is_institution") | pl.col("is_first"))
        .then(pl.lit("institution"))
        .when(is_place & (pl.col("from_end") == 0))
        .then(pl.lit("country"))
        .when(is_place & (pl.col("from_end") <= _PLACES_BEFORE_COUNTRY))
        .then(pl.lit("city"))
    )
    is_country = pl.col("kind") == "country"
    return (
        parts.with_columns(kind=kind)
        .drop_nulls("kind")
        .select("text", "kind", "printed", key=pl.when(is_country).then("country").otherwise("key"))
        .filter(pl.col("key").str.len_bytes() > 2 - is_country.cast(pl.Int32))
    )


def _meanings(parts: pl.DataFrame) -> pl.DataFrame:
    """What each `part` that has words may be, wherever it stands."""
    part, words = pl.col("part"), pl.col("words")
    # A word with a digit is a postcode or a house number.
    spaced = _plain(part).str.replace_all(r"\w*\d\w*|[^\w ]", " ")
    stems = words.str.replace_all(_MINOR_WORDS, "").str.extract_all(r"\w\w+")
    return (
        parts.with_columns(words=spaced.str.replace_all("  +", " ").str.strip_chars())
        .filter(words != "")
        .select(
            part,
            printed=part.str.strip_chars(" ."),
            is_department=words.str.contains(_DEPARTMENT) & ~words.str.contains(r"\buniv"),
            is_institution=words.str.contains(_INSTITUTION),
            is_street=words.str.contains(_STREET),
            country=words.str.replace(r"^.* usa$", "usa").replace(_COUNTRIES),
            key=stems.list.eval(pl.element().str.head(_STEM_LETTERS)).list.sort().list.join(" "),
        )
    )


def institution_key(printed: pl.Expr) -> pl.Expr:
    """What an institution's spellings share. A part's `key` also joins Shandong and Shanghai."""
    words = _plain(printed).str.replace_all(_MINOR_WORDS, "")
    for short, long in _SHORT_FORMS.items():
        words = words.str.replace_all(rf"\b(?:{long})\b", short)
    return words.str.extract_all(r"\w+").list.join(" ")


def _plain(text: pl.Expr) -> pl.Expr:
    return text.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"\p{M}", "")
