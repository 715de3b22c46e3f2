"""One person's name: the order of its parts, and initials."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

from sphinx_scholar.database.csl.values import Person, is_small, spaced_particle
from sphinx_scholar.styles.csl.elements.context import Context, Tokens
from sphinx_scholar.styles.csl.elements.decoration import decoration, joined, literal, plain
from sphinx_scholar.styles.csl.files.xml import XmlElement
from sphinx_scholar.styles.csl.sorting import BETWEEN_PARTS
from sphinx_scholar.text.languages.scripts import EAST_ASIAN
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import Text

_SPACE = (" ",)
#: The languages in which a name has that order in Latin letters too.
_FAMILY_FIRST = ("zh", "ja", "hu", "vi")
_GIVEN_NAME = lazy_pattern(r"([-‐]?) *([^\s.‐-]+)(\.?)")
_LETTER = lazy_pattern(r"[ʿʾ’‘]?[^\W\d][\u0300-\u036f]*")
#: Two capitals ask for both, as in the Mongolian "TSerendorjiin".
_DIGRAPH = lazy_pattern(r"[A-Z]{2}(?=[a-z])")


def _initial(word: str) -> str:
    """Return a word's initial, or "" for a particle or what starts with no letter."""
    if digraph := _DIGRAPH.match(word):
        return digraph[0].capitalize()
    letter = _LETTER.match(word)
    return letter[0] if letter and not is_small(word) else ""


@lru_cache(maxsize=4096)
def initials(given: str, mark: str, *, shortens: bool = True, hyphen: bool = True) -> str:
    """Return given names as initials. Without `shortens`, only typed initials take the mark."""
    whole = ""
    for joint, word, dot in _GIVEN_NAME.findall(given):
        first = _initial(word)
        is_initial = bool(first and (dot or first == word))
        if is_initial or (first and shortens):
            is_joined = joint and (hyphen or not (shortens or is_initial))
            whole = whole.rstrip() + "-" if is_joined else whole
            whole += (word if is_initial else first) + mark
        elif joint and shortens and whole.endswith(mark):
            continue  # "Guo-ping" is one name
        else:
            whole = f"{whole.rstrip()}{joint or ' '}{word}{dot} "
    return whole.strip()


class PersonWriter:
    def __init__(self, options: Mapping[str, str], parts: list[XmlElement]) -> None:
        own = {part.get("name"): part.attributes for part in parts}
        self.given, self.family = (
            decoration(own.get(name, {}), affixes=False) for name in ("given", "family")
        )
        self.around_given, self.around_family = (
            decoration({k: v for k, v in own.get(name, {}).items() if k in ("prefix", "suffix")})
            for name in ("given", "family")
        )
        self._is_plain = not parts
        self.mark = options.get("initialize-with")
        self.shortens = options.get("initialize") != "false"
        self.hyphen = options.get("initialize-with-hyphen") != "false"
        self.separator = literal(options.get("sort-separator", ", "))
        self.demotion = options.get("demote-non-dropping-particle", "display-and-sort")

    @property
    def has_initials(self) -> bool:
        return self.mark is not None and self.shortens

    def can_invert(self, person: Person, context: Context) -> bool:
        is_fixed = person.is_family_first or context.language in _FAMILY_FIRST
        return bool(person.given.tokens) and not (is_fixed or person.is_east_asian)

    def written(
        self, person: Person, context: Context, *, is_short: bool, inverted: bool, in_full: bool
    ) -> Tokens:
        """Print one name. `in_full` asks for the given names, even where the style has initials."""
        if self._is_plain and not (person.particle or person.dropping or person.suffix):
            if is_short or not person.given.tokens:
                return person.family.tokens
            if self.can_invert(person, context):
                given = self._given(person.given, in_full)
                if inverted:
                    return joined(self.separator, (person.family.tokens, given))
                if given and isinstance(given[-1], str) and not given[-1][-1:].isspace():
                    return (*given, " ", *person.family.tokens)
        family = self.family(person.family.tokens, context)
        particle = self.family((person.particle,), context) if person.particle else ()
        if is_short or not (person.given or person.suffix):
            return self.around_family(particle + family, context)
        given = self.given(self._given(person.given, in_full), context)
        dropping = self.given((person.dropping,), context) if person.dropping else ()
        suffix = self._suffix(person)
        if not self.can_invert(person, context) and person.given:
            is_one_word = all(EAST_ASIAN.match(plain(part)) for part in (family, given))
            parts = (
                self.around_family(particle + family, context),
                self.around_given(given, context),
            )
            return joined(() if is_one_word else _SPACE, parts)
        if not inverted:
            gap = _SPACE if spaced_particle(person.dropping) != person.dropping else ()
            before_suffix = literal(", " if person.has_comma_before_suffix else " ")
            surname = joined(before_suffix, (dropping + gap + particle + family, suffix))
            given = self.around_given(given, context)
            gap = () if plain(given[-1:])[-1:].isspace() else _SPACE
            return joined(gap, (given, self.around_family(surname, context)))
        demoted: Tokens = ()
        if particle and self.demotion == "display-and-sort":
            particle, demoted = (), self.family((person.particle.rstrip(),), context)
        given = self.around_given(joined(_SPACE, (given, dropping, demoted)), context)
        return joined(
            self.separator, (self.around_family(particle + family, context), given, suffix)
        )

    def sortable(self, person: Person, *, is_short: bool) -> str:
        family, given = str(person.family), plain(self._given(person.given, False))
        if not person.given:
            return family
        if self.demotion == "never":
            parts = [person.particle + family, person.dropping, given, person.suffix]
            return BETWEEN_PARTS.join(filter(None, parts[:1] if is_short else parts))
        parts = [family, given, person.dropping, person.particle.strip(), person.suffix]
        return BETWEEN_PARTS.join(filter(None, parts[::3] if is_short else parts))

    def _given(self, given: Text, in_full: bool) -> Tokens:
        if self.mark is None or not given or EAST_ASIAN.match(str(given)):
            return given.tokens
        shortens = self.shortens and not in_full
        if len(given.tokens) > 1 and not shortens:
            return given.tokens
        short = initials(str(given), self.mark, shortens=shortens, hyphen=self.hyphen)
        return (short,) if short else given.tokens

    def _suffix(self, person: Person) -> Tokens:
        """Return a name's suffix.

        A style without dots after initials has none after "Jr" either.
        """
        has_no_dots = self.mark is not None and "." not in self.mark
        suffix = person.suffix.replace(".", "") if has_no_dots else person.suffix
        return (suffix,) if suffix else ()
