"""Names in Chinese characters, kana and Hangul, which print the surname first and need no space."""

import re
from collections.abc import Callable
from functools import cache

from graph_and.names.spelling import to_ascii

_HAN = "\u3005\u3400-\u9fff\uf900-\ufaff\U00020000-\U0003134f"
_KANA = "\u3041-\u30fa\u30fc"
_HANGUL = "\uac00-\ud7a3"
_LETTERS = _HAN + _KANA + _HANGUL
_RUN = re.compile(f"[{_LETTERS}]+")
_WHOLE_NAME = re.compile(
    rf"([{_HAN}{_HANGUL}][{_LETTERS}]{{0,4}})([,，、\s]*)([{_LETTERS}]{{0,4}})"
)
_CHARACTER = re.compile(f"[{_HAN}]")
_LATIN_WORD = re.compile("[A-Za-z]+")
_COMMON_SURNAMES = frozenset(
    "王李张刘陈杨黄赵吴周徐孙马朱胡郭何林高罗郑梁谢宋唐许邓冯韩曹曾彭萧肖蔡潘田董袁于余叶蒋杜苏魏程"
    "吕丁沈任姚卢傅钟姜崔谭廖范汪陆金石戴贾韦夏邱方侯邹熊孟秦白江阎薛尹段雷黎史陶贺顾毛郝龚邵钱赖洪"
)
_DOUBLE_SURNAMES = frozenset(
    """
    欧阳 司马 上官 诸葛 司徒 皇甫 东方 夏侯 慕容 令狐 尉迟 公孙 长孙 宇文 端木 南宫 申屠 淳于
    남궁 황보 제갈 선우 독고 사공
    """.split()
)
# How these are read as surnames, or by custom spelt, is not how they are transliterated.
_SURNAME_SPELLINGS = dict(
    entry.split(":")
    for entry in """
    曾:zeng 单:shan 解:xie 仇:qiu 朴:piao 区:ou 查:zha 翟:zhai 乐:yue 覃:qin 缪:miao 尉迟:yuchi
    김:kim 이:lee 박:park 최:choi 정:jung 강:kang 조:cho 윤:yoon 임:lim 오:oh 신:shin 권:kwon
    안:ahn 유:yoo 고:ko 문:moon 백:baek 노:noh 심:shim 곽:kwak 성:sung 주:joo 우:woo 구:koo 류:ryu
    """.split()
)
# Variants in Japanese surnames that OpenCC does not unify.
_VARIANTS = str.maketrans("髙﨑嵜邉齐𠮷濵嶋", "高崎崎边斋吉滨岛")


def split_east_asian(printed: str) -> tuple[str, str] | None:
    """The romanised given name and surname, if the whole name is in these scripts.

    Spaces and commas are often left out, so they do not decide where the surname ends.
    """
    found = _WHOLE_NAME.fullmatch(printed.strip())
    if found is None:
        return None
    first, gap, second = found.groups()
    is_turned = gap.isspace() and _is_common_surname(second) and not _is_common_surname(first[0])
    letters = second + first if is_turned and len(first) < 3 else first + second
    if len(letters) < 2:
        return None
    is_double = len(letters) > 2 and _simplified(letters[:2]) in _DOUBLE_SURNAMES
    cut = 2 if is_double or len(letters) > 3 else 1
    family, given = letters[:cut], letters[cut:]
    return _romanised(given), _SURNAME_SPELLINGS.get(_simplified(family)) or _romanised(family)


def without_east_asian(printed: str) -> str:
    """`Haoran Geng` for `Haoran Geng 耿浩然`. A name that has no whole Latin form is unchanged."""
    latin = _RUN.sub(" ", printed)
    return latin if len(_LATIN_WORD.findall(to_ascii(latin))) > 1 else printed


def characters_of(printed: str) -> str:
    """A name's Chinese characters, simplified, and sorted so that its order does not matter."""
    return "".join(sorted(_simplified("".join(_CHARACTER.findall(printed)))))


def characters_clash(one: str, other: str) -> bool:
    """Whether each name has a character that the other lacks, as 张伟 and 张薇 do."""
    return not (set(one) <= set(other) or set(other) <= set(one))


def _is_common_surname(letters: str) -> bool:
    return _simplified(letters) in _COMMON_SURNAMES


def _romanised(letters: str) -> str:
    syllables = (to_ascii(letter).lower() for letter in letters)
    if not _CHARACTER.search(letters):  # Korean names are spelt with R where a syllable starts.
        syllables = (re.sub("^l", "r", syllable) for syllable in syllables)
    return "".join(_LATIN_WORD.findall("".join(syllables))) or letters


def _simplified(letters: str) -> str:
    return "".join(map(_simplified_letter, letters))


@cache
def _simplified_letter(letter: str) -> str:
    for convert in _converters():
        letter = convert(letter)
    return letter.translate(_VARIANTS)


@cache
def _converters() -> list[Callable[[str], str]]:
    """From Japanese forms to traditional ones, and from those to simplified ones."""
    from opencc import OpenCC

    return [OpenCC(name).convert for name in ("jp2t", "t2s")]
