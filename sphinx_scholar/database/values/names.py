"""Persons and corporate bodies."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from sphinx_scholar.text.languages.scripts import EAST_ASIAN
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import EMPTY, Text, concat
from sphinx_scholar.text.tex.braces import key_values, split, truth

Decode = Callable[[str], Text]

#: "Dodd, Charles H.", which is read in one step.
_USUAL = lazy_pattern(r"([^\W\d_]++), ((?:(?!(?i:and)\b)[^\W\d_][\w.-]*+(?: (?=\S)|\Z))++)")
#: "Charles H. Dodd", likewise.
_GIVEN_FIRST = lazy_pattern(r"((?:(?!And )[A-Z](?:[a-z]++|\.) )++)([A-Z][a-z]{3,}+)")
_AND = r"(?<!\S)(?i:and)(?!\S)"
_EXTENDED = lazy_pattern(r"""(?i)(?:^|,)\s*"?(?:family|given)\s*=""")
#: biber's way to keep a comma in one part of such a name: `"family=Sons, Inc."`.
_QUOTED_PART = lazy_pattern(
    r'''(?<![^\s,])"\s*([A-Za-z-]+)\s*=((?:[^"\\]|\\.|"(?=[^\s,])){0,500}+)"'''
)
#: Zotero's way to keep a particle in a family name, in each form that an export gives its marks.
_QUOTED_FAMILY = lazy_pattern(
    r"""(?:"|“|``|\{"\}|\{\\textquotedbl\})([^"“”]+?)(?:"|”|''|\{"\}|\{\\textquotedbl\})"""
)
#: Unlike katakana, in which a Western name keeps its order.
_HAN_OR_HANGUL = lazy_pattern("[\u3041-\u3096\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff]")
_SUFFIX = lazy_pattern(r"(?:[JS]n?r|[IVX]+|jun|sen|S\.?J|O\.?P|O\.?S\.?B)\.?")
_ACCENT_AND_SPACE = lazy_pattern(r"(\\[a-zA-Z]{1,2}) +(\w)")


@dataclass(frozen=True)
class Name:
    """A name in its four parts. A corporate body has only `family`."""

    family: Text
    given: Text = EMPTY
    prefix: Text = EMPTY
    suffix: Text = EMPTY
    useprefix: bool | None = None
    given_initials: Text = EMPTY
    postnominal: Text = EMPTY  # such as "S.J."
    short_family: Text = EMPTY
    #: Whether the family name always comes first, as in "Mao Zedong".
    is_family_first: bool = False
    #: Whether braces or quotation marks say that no part of the family name is a particle.
    is_protected: bool = False

    @cached_property
    def identity(self) -> tuple[str, ...]:
        """A value that is equal for one person, however the markup differs."""
        parts = (self.family, self.given, self.prefix, self.suffix)
        return tuple([str(part).replace("\u00a0", " ") for part in parts])

    @property
    def initials(self) -> Text:
        """The given names as initials: "J.-P. M."."""
        if self.given_initials:
            return self.given_initials
        if EAST_ASIAN.match(str(self.given)):
            return self.given
        names = re.split(r"\s+|(?<=\.)(?=\w)", str(self.given))
        shortened = (
            "-".join(f"{letter[0]}." for part in name.split("-") if (letter := _initial(part)))
            for name in names
        )
        return concat("\u00a0".join(filter(None, shortened)))


def _initial(word: str) -> re.Match[str] | None:
    return re.search(r"[^\W\dʿʾ][\u0300-\u036f]*", word)


def given_names(given: str) -> list[str]:
    """Split given names into the single names or initials, in small letters."""
    return re.findall(r"[^\s.‐-]+", given.casefold())


def is_short_for(short: str, full: str) -> bool:
    """Return whether given names may stand for others, as "C. H." does for "Charles Harold"."""
    own, other = given_names(short), given_names(full)
    pairs = zip(own, other, strict=False)
    return len(own) <= len(other) and all(a in (b, b[0]) for a, b in pairs)


@dataclass(frozen=True)
class Names:
    """A list of names, false when empty. `others` says that it ended in "and others"."""

    people: tuple[Name, ...] = ()
    others: bool = False

    def __bool__(self) -> bool:
        return bool(self.people)

    def __len__(self) -> int:
        return len(self.people)

    def __iter__(self) -> Iterator[Name]:
        return iter(self.people)

    @property
    def several(self) -> bool:
        return len(self.people) > 1 or self.others

    def same_as(self, other: Names) -> bool:
        """Whether both name the same people, and anyone at all."""
        return bool(self) and self.identity == other.identity

    @cached_property
    def identity(self) -> tuple[object, ...]:
        return (*(name.identity for name in self.people), self.others)


NO_NAMES = Names()


def split_list(raw: str) -> list[str]:
    """Split a field whose items are joined by `and`."""
    items = split(raw, _AND) if "and" in raw.lower() else [raw.strip()]
    return [item for item in items if item]


def means_others(item: str) -> bool:
    """Return whether a list's last item says that there are more."""
    return item.strip("{}").lower() in ("others", "et al.")


def parse_names(raw: str, decode: Decode, report: Callable[[str], None]) -> Names:
    if usual := _USUAL.fullmatch(raw):
        return Names((_ordered(Name(decode(usual[1]), decode(usual[2]))),))
    if given_first := _GIVEN_FIRST.fullmatch(raw):
        return Names((Name(decode(given_first[2]), decode(given_first[1].rstrip())),))
    items = split_list(_QUOTED_PART.sub(r"\1={\2}", raw) if "=" in raw else raw)
    others = len(items) > 1 and means_others(items[-1])
    names = (_name(item, decode, report) for item in items[: -1 if others else None])
    return Names(tuple(_ordered(name) for name in names if name.family), others)


def _ordered(name: Name) -> Name:
    is_east_asian = name.given and EAST_ASIAN.match(str(name.family))
    return replace(name, is_family_first=True) if is_east_asian else name


def _name(raw: str, decode: Decode, report: Callable[[str], None]) -> Name:
    if _EXTENDED.search(raw):
        return _extended({part.lower(): value for part, value in key_values(raw).items()}, decode)
    # pybtex's splitter takes the accent of \v{S}anda for a small letter, and so for a prefix.
    parts = [part for part in split(_ACCENT_AND_SPACE.sub(r"\1{\2}", raw), ",") if part] or [""]
    if (
        len(parts) > 3
        or (len(parts) == 3 and all(" " in part for part in parts))
        or (";" in raw and len(split(raw, ";")) > 1)
    ):
        report(f"'{raw[:80]}' looks like several names; put 'and' between them")
        return Name(decode(raw))
    if len(parts) == 3 and _SUFFIX.fullmatch(parts[2]) and not _SUFFIX.fullmatch(parts[1]):
        parts = [parts[0], parts[2], parts[1]]
    if parts[1:] and (quoted := _QUOTED_FAMILY.fullmatch(parts[0])):
        parts[0] = f"{{{quoted[1]}}}"
    words = [word for word in split(parts[0], r"[\s~]") if word]
    if len(parts) == 1 and words[1:] and EAST_ASIAN.match(words[-1]):
        is_native = len(words) == 2 and _HAN_OR_HANGUL.match(words[0])  # typed in its own order
        return Name(decode(words[0]), decode(words[1])) if is_native else Name(decode(raw))
    small = [n for n, word in enumerate(words[:-1]) if _is_particle(word, decode)]
    if len(parts) == 1:
        start = small[0] if small else max(len(words) - 1, 0)
        given = " ".join(words[:start])
    else:
        start, given = 0, parts[-1]
    end = small[-1] + 1 if small else start
    family, prefix = " ".join(words[end:]), " ".join(words[start:end])
    if not (surname := decode(family)):  # as in `Plato {}`
        return Name(decode(" ".join(parts).strip()))
    suffix, is_protected = decode("".join(parts[1:-1])), _is_braced(family)
    return Name(surname, decode(given), decode(prefix), suffix, is_protected=is_protected)


def _is_braced(word: str) -> bool:
    """Return whether braces protect a word. As in BibTeX, those around an accent do not."""
    return word.startswith("{") and not word.startswith("{\\")


def _is_particle(word: str, decode: Decode) -> bool:
    if _is_braced(word):
        return False
    letter = _initial(word if word.isalpha() else str(decode(word)))
    return letter is not None and letter[0].islower()


def _extended(parts: dict[str, str], decode: Decode) -> Name:
    """Read biblatex's `family=Rad, given=Gerhard, prefix=von, useprefix=false`."""
    family, given, prefix, suffix, initials = (
        decode(parts.get(name, "")) for name in ("family", "given", "prefix", "suffix", "given-i")
    )
    useprefix = truth(parts["useprefix"]) if "useprefix" in parts else None
    if initials and not str(initials).endswith("."):
        initials += "."
    return Name(
        family=family or given,
        given=given if family else EMPTY,
        prefix=prefix,
        suffix=suffix,
        useprefix=useprefix,
        given_initials=initials,
        postnominal=decode(parts.get("postnominal", "")),
        short_family=decode(parts.get("shortfamily", "")),
        is_family_first=bool(truth(parts.get("familyfirst", ""))),
        is_protected=_is_braced(parts.get("family", "")) or " " in parts.get("family", ""),
    )
