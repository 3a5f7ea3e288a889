"""Telling the names of bodies from the names of people."""

import polars as pl

from graph_and.names.spelling import fold

_BODY_WORDS = """
    academy administration agency alliance association associates authority coalition
    collaboration collaborations collaborative collaborators college commission committee
    consortia consortium corporation department division federation foundation gmbh group groups
    initiative institut institute institutes institution instituto investigators laboratories
    laboratory llc ltd ministry museum network observatory office organisation organization panel
    partnership program programme project secretariat services society study subcommittee survey
    taskforce team teams trialists universidad universidade universita universitat universite
    university workgroup
    akademie arbeitsgemeinschaft arbeitsgruppe asociacion associacao associazione bundesamt
    bundesministerium comision comissao comite commissione consorcio departamento editorial
    editors federacion fondation fondazione fundacao fundacion gesellschaft gobierno government
    istituto ministere ministerie ministerio ministerium ministero ministerstvo organizacao
    organizacion redaccion redaction redaktion secretaria sociedad sociedade societa societe
    stiftung universitaet universiteit universitet
""".split()
_ALSO_SURNAMES = """
    bureau center centre company corp council hospital inc service staff
""".split()
# Each word of these is some people's name.
_BODY_PHRASES = r"""(?x)
    \b(?:(?:world|central|national|development|reserve|investment)\ bank|bank\ of
    |banco\ (?:de|mundial)|united\ nations|european\ (?:union|parliament)|task\ force
    |working\ party|monetary\ fund
    |(?:advisory|review|national|safety)\ board|board\ of|(?:grupo|groupe|gruppo)\ d[eiu]
    |on\ behalf\ of)\b
"""
_NOBODY = r"""(?x)^(?:
    anon(?:ym(?:e|ous|us|ized|ised)?|imo)?(?:\ authors?)?(?:\ anon(?:ymous)?)?
    |et\ al(?:ii)?|(?:and\ )?others|n\ [an]|s\ n|null|none|undefined|unbekannt|(?:the\ )?authors?
    |(?:authors?\ )?(?:unknown|various|unspecified|unavailable|multiple)(?:\ authors?|\ unknown)?
    |no\ (?:authors?|authorship|names?)\b.*
    |not\ (?:available|applicable|specified|given|listed|known)
    |(?:sin|sem)\ autor|sans\ auteur|ohne\ (?:autor|verfasser)|(?:varios|vv)\ (?:autores|aa)|aa\ vv
    |collectif|kollektiv\ avtorov|(?:the\ |guest\ )?editor|staff(?:\ writer)?|admin(?:istrator)?
)$"""
_EAST_ASIAN = (
    "^(?:佚名|匿名|不详|不詳|无名氏|無名氏|无|無|익명|미상)$|本刊|本报|记者|編集|编辑|編輯|著者不明|作者不"
    "|..(?:课题组|課題組|项目组|协作组|工作组|研究组|专家组|编写组|小组|研究[所院会會室班]|委[员員][会會]"
    "|大[学學]|[学學][院会會]|[协協][会會]|中心|公司|[医醫病]院|[实實][验驗]室|办公室|出版社|株式会社"
    "|グループ|センター|연구[소원회팀]|위원회|대학교|학회|협회|편집부)"
)
# These can be pronounced, unlike most acronyms.
_ACRONYMS = """
    WHO FAO NASA NOAA ESA UN UNESCO UNICEF UNEP UNIDO UNAIDS EPA FDA IEA IAEA IEEE ILO ISO NICE CERN
    EFSA EU NA NATO OPEC CEPAL OPS OMS PAHO USAID EUROSTAT INEGI ONU
""".split()
_ONSET = "(?:[B-DF-HJ-NP-TV-Z]|[BCDFGKPST][HLRW]|S[CKMNPT]R?|SCH|NG|NY|ZH|TS)"
_CODA = "(?:[B-DF-HJ-NP-TV-Z]|[LNR][DGKNSTZ]|[CGST]H|CK|LL|SS|TT|ST|HN)"
_PRONOUNCEABLE = f"^(?:{_ONSET}?[AEIOUY]+{_CODA}?)+$"


def is_organisation(printed: pl.Expr, folded: pl.Expr) -> pl.Expr:
    """Whether a name stands for a body, or for nobody in particular."""
    long_words = folded.str.count_matches(r"\w\w+")
    # "Panel, J. L." is somebody's surname and initials, and so is "Robert W. Service".
    is_body = _has_word(folded, _BODY_WORDS) & ((long_words > 1) | ~folded.str.contains(" "))
    # A single name in capitals, such as WAHYU, is a person's.
    is_acronym = printed.str.contains("^[A-Z]{2,5}$") & ~printed.str.contains(_PRONOUNCEABLE)
    return pl.any_horizontal(
        is_body,
        _has_word(folded, _ALSO_SURNAMES) & (long_words > 2),
        is_acronym | printed.is_in(_ACRONYMS),
        folded.str.contains(_BODY_PHRASES),
        folded.str.contains(_NOBODY) & ~printed.str.contains(r"^\w, \w\.$"),
        printed.str.contains(_EAST_ASIAN) | ~printed.str.contains(r"\p{L}"),
    )


def names_a_body(printed: str) -> bool:
    return not set(_BODY_WORDS).isdisjoint(fold(printed).split())


def _has_word(folded: pl.Expr, words: list[str]) -> pl.Expr:
    return (" " + folded + " ").str.contains_any([f" {word} " for word in words])
