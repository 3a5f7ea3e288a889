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
_STEM = r"\b(\w{4})\w+"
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
    text, place, count = (
        pl.col("text"),
        pl.int_range(pl.len()).over("address"),
        pl.len().over("address"),
    )
    parts = (
        affiliations.str.normalize("NFKC")
        .str.replace_all(r"\S+@\S+", "")
        .str.split(";")
        .to_frame("text")
        .with_row_index("row")
        .explode("text")
        .with_row_index("address")
        .with_columns(text.str.split(","))
        .explode("text")
        # A word with a digit is a postcode or a house number.
        .with_columns(
            _plain(text)
            .str.replace_all(r"\w*\d\w*|\W", " ")
            .str.replace_all(" +", " ")
            .str.strip_chars(),
            printed=text.str.strip_chars(" ."),
        )
        .filter(text != "")
        .with_columns(from_end=count - place - 1, is_first=place == 0)
    )
    is_place = ~text.str.contains(_STREET) & ~pl.col("is_first")
    kind = (
        pl.when(text.str.contains(_DEPARTMENT) & ~text.str.contains(r"\buniv"))
        .then(pl.lit("department"))
        .when(text.str.contains(_INSTITUTION))
        .then(pl.lit("institution"))
        .when(is_place & (pl.col("from_end") == 0))
        .then(pl.lit("country"))
        .when(is_place & (pl.col("from_end") <= _PLACES_BEFORE_COUNTRY))
        .then(pl.lit("city"))
        .when(pl.col("is_first"))
        .then(pl.lit("institution"))
    )
    country = text.str.replace(r"^.* usa$", "usa").replace(_COUNTRIES)
    stems = text.str.replace_all(_MINOR_WORDS, "").str.replace_all(_STEM, "$1")
    key = stems.str.extract_all(r"\w\w+").list.sort().list.join(" ")
    return (
        parts.with_columns(kind=kind)
        .drop_nulls("kind")
        .select(
            "row",
            "address",
            "kind",
            "printed",
            key=pl.when(pl.col("kind") == "country").then(country).otherwise(key),
        )
        .filter(pl.col("key").str.len_bytes() > 2 - (pl.col("kind") == "country").cast(pl.Int32))
    )


def institution_key(printed: pl.Expr) -> pl.Expr:
    """What an institution's spellings share. A part's `key` also joins Shandong and Shanghai."""
    words = _plain(printed).str.replace_all(_MINOR_WORDS, "")
    for short, long in _SHORT_FORMS.items():
        words = words.str.replace_all(rf"\b(?:{long})\b", short)
    return words.str.extract_all(r"\w+").list.join(" ")


def _plain(text: pl.Expr) -> pl.Expr:
    return text.str.normalize("NFKD").str.to_lowercase().str.replace_all(r"\p{M}", "")
