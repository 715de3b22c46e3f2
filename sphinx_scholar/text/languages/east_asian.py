"""Chinese, Japanese and Korean: which of them some letters are, and where their lines may break."""

from __future__ import annotations

import re

from sphinx_scholar.text.languages.tags import base_language

NAMES = ("chinese", "japanese", "korean")
#: All their letters and their own punctuation, as the inside of a character class.
LETTERS = "\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7ff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff"
_BY_LANGUAGE = {
    **dict.fromkeys(("zh", "cmn", "lzh", "yue", "och", "ltc"), "chinese"),
    **dict.fromkeys(("ja", "ojp"), "japanese"),
    **dict.fromkeys(("ko", "okm"), "korean"),
}
#: The letters that only one of them has. As patterns, since most books never need them compiled.
_OWN = {
    "korean": "[\u1100-\u11ff\u3130-\u318f\uac00-\ud7ff]",
    "japanese": "[\u3041-\u30fa\u31f0-\u31ff]",
}
_NEVER_LAST = "〈《「『【〔〖〘〚〝（［｛｟｢"
#: Closing marks, small kana, signs of length and of repetition, and the later parts of a syllable.
_NEVER_FIRST = (
    "、。〉》」』】〕〗〙〛〞〟）］｝｠｣，．：；！？・％～〜ー々〻ゝゞヽヾ"
    "ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶ\u3099-\u309c\u1160-\u11ff"
)
#: A letter or a mark of a script without spaces between its words. Korean has them.
_UNSPACED = "[\u2e80-\u312f\u3190-\ua4cf\uf900-\ufaff\uff00-\uff9f\U00020000-\U0003ffff]"
_SHARED_MARKS = "[\"'“”‘’…—]*"


def may_occur_in(text: str) -> bool:
    """Return quickly whether a text has any character from where their letters begin."""
    return not text.isascii() and bool(re.search("[^\x00-\u2e7f]", text))


def needless_line_ends(text: str) -> set[int]:
    """Return the places of the line ends that stand in the middle of Chinese or Japanese."""
    between = f"{_UNSPACED}{_SHARED_MARKS}(\n)(?={_SHARED_MARKS}{_UNSPACED})"
    return {found.start(1) for found in re.finditer(between, text)}


def script_of_language(language: str) -> str:
    """Return one of `NAMES`, or "" for any other language."""
    return _BY_LANGUAGE.get(base_language(language), "")


def script_of(letters: str, text: str, stated: str) -> str:
    """Return which of `NAMES` some letters are in. All three have the Chinese characters.

    For those, the script that is `stated` decides, or else the `text` in which they stand.
    """

    def shown_by(some: str) -> str:
        return next((name for name, own in _OWN.items() if re.search(own, some)), "")

    return shown_by(letters) or stated or shown_by(text) or "chinese"


def unbroken_pieces(letters: str) -> list[str]:
    """Split a row of such letters at each place where a line may end."""
    return re.findall(f"[{_NEVER_LAST}]*.[{_NEVER_FIRST}]*", letters)
