"""Who made a work, by MARC's relator codes and the terms that catalogues use for them."""

import re
from collections.abc import Iterable
from functools import lru_cache

from graph_and.names.spelling import fold

# Each role's codes, of which the numbers are UNIMARC's, and how its terms start.
_MAKERS = {
    "author of introduction": (
        "aui win wpr wfw 080",
        "(?:author|writer) of (?:intro|pref|forew)|verfasser\\w* eines (?:vor|geleit)|prefac",
    ),
    "author of afterword": ("aft waw 075", "(?:author|writer) of (?:afterw|postf)"),
    "author": (
        "aut cre dis 070",
        "(?:joint |co-?|corresponding )?(?:auth?or|auteur)(?! in quot)|creator|dissertant|verf",
    ),
    "editor": (
        "edt edc 340",
        "(?:joint |co-?)?(?:editor|eds?$)|hrsg|herausgeb|editeur scient|red$|redakt|curatore",
    ),
    "translator": ("trl 730", "(?:joint )?(?:translat|tr$|trans$|transl$)|trad|ubers|uebers"),
    "illustrator": ("ill 440", "illustr|ill$|illus$|ilustr"),
    "compiler": ("com 220", "(?:joint )?(?:compil|comp$)"),
    "contributor": ("ctb clb 205", "contribut|collaborat|mitwirk"),
    "commentator": ("cmm cwt wac wat wst", "commentator|writer of (?:added|supplem)"),
    "adapter": ("adp abr", "adapt|abridg"),
    "arranger": ("arr", "arrang|arr$"),
    "artist": ("art", "artist"),
    "cartographer": ("ctg", "[ck]artogra"),
    "composer": ("cmp 230", "compos(?:er|iteur)|komponist"),
    "conductor": ("cnd", "conductor"),
    "director": ("drt fmd", "(?:film )?director$"),
    "engraver": ("egr etr ltg", "engrav|etcher|lithograph"),
    "interviewee": ("ive", "interviewee"),
    "interviewer": ("ivr", "interviewer"),
    "inventor": ("inv", "inventor"),
    "issuing body": ("isb", "issuing body"),
    "librettist": ("lbt", "librettist"),
    "lyricist": ("lyr", "lyricist"),
    "narrator": ("nrt", "narrator"),
    "performer": ("prf act sng itr mus voc", "perform|actor|singer|instrumentalist|musician"),
    "photographer": ("pht 600", "photograph|fotogra"),
    "researcher": ("res rth rtm", "research(?:er| team)"),
    "respondent": ("rsp", "respondent"),
    "reviewer": ("rev", "reviewer"),
    "screenwriter": ("aus", "screenwriter"),
    "speaker": ("spk", "speaker"),
}
_OTHER_CODES = frozenset(
    # Those who had, kept or marked a copy.
    "fmo own dnr dpt col cor cur rps ann ins ato asn sgn len lse lso sll auc 390 320 160 "
    # Those whom it honours, addresses, quotes or is about.
    "hnr dte dto rcp dpc ant aqt pat 280 420 660 "
    # Those who printed, bound, published or sold it.
    "prt pop prm pbl pbd bsl dst bnd bdd bkd bjd bpd bkp cov mfr mfp ppm tyg tyd cmt elt str plt "
    "pfr crr mrk prv mdc brd dbp pup 610 650 110 "
    # Those who paid for, allowed, supervised or examined it.
    "fnd spn cph cpc cns his sht orm ths dgs dgg dgc opn sad 727 295 555 956 958".split()
)
_OTHER_TERMS = re.compile(
    r"owner|donor|deposit|collector|provenance|custodian|repository|annotator|inscriber|autograph"
    r"|signer|associated name|vorbesitz|eigentumer|possess|propriet|poseedor"
    r"|hono[u]?ree|dedica|addressee|recipient|depicted|antecedent|in quot|patron|gefeiert|widmung"
    r"|adressat|homenaje"
    r"|print(?:er|ing)|publisher|seller|distribut|binder|binding|(?:book|cover|jacket|plate) design"
    r"|manufactur|papermaker|typograph|proofread|provider|vendor|drucker|verlag|verleger|imprim"
    r"|impres|libraire|editeur commercial|stampator|^(?:pr|pub|publ)$"
    r"|funder|sponsor|copyright|licens|censor|host|organi[sz]er"
    r"|advis[eo]r|supervis|degree|committee|examiner|opponent|referee|betreuer|gutachter"
    r"|grad-?verleih|akademisch|directeur de these|director de tesis|jury|rapporteur|orientador"
)
_BY_CODE = {code: role for role, (codes, _) in _MAKERS.items() for code in codes.split()}
_UNSAID = re.compile(r"\d*|oth|other|sonstige.*")


def makers_role(relators: Iterable[str]) -> str | None:
    """The roles of someone who made the work, which may be empty, or None for anyone else.

    A term that is not known is kept as it stands, so that no author is lost to a language.
    """
    terms = [term for relator in relators if (term := _term(relator))]
    if roles := [role for term in terms if (role := _role(term))]:
        return "; ".join(dict.fromkeys(roles))
    if any(term in _OTHER_CODES or _OTHER_TERMS.search(fold(term)) for term in terms):
        return None
    return "; ".join(dict.fromkeys(term for term in terms if not _UNSAID.fullmatch(term)))


def _term(relator: str) -> str:
    """A code may be the end of an address."""
    term = relator.lower().strip(" .,;:()[]/")
    if not term.startswith("http"):
        return term
    return term.rpartition("/")[2].removesuffix(".html") if "relators" in term else ""


@lru_cache(maxsize=1 << 10)
def _role(term: str) -> str | None:
    fitting = (role for role, (_, start) in _MAKERS.items() if re.match(start, fold(term)))
    return _BY_CODE.get(term) or next(fitting, None)
