"""The names of a book's own authors and editors, as they are typed in `conf.py` or a chapter."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.database.values.names import parse_names, split_list
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import concat

_SUFFIX = lazy_pattern(r"(.+?),? ([JS]r\.?|I{2,3}|IV)|(.+), ((?:[A-Z]\.?){2,4}|Ph\.?D\.?)")
#: A family name that is sure to be one: a word or some in braces, with any particles before it.
_FAMILY = lazy_pattern(r"(?:[a-z’]+ )*(?:\S+|\{.*\})")


class ContributorName(NamedTuple):
    """A name as it prints, and its parts. A body, or a name that is unclear, has only `family`."""

    shown: str
    family: str
    given: str = ""
    particle: str = ""
    suffix: str = ""

    @property
    def may_be_several(self) -> bool:
        return "," in self.family or " & " in self.shown or " und " in self.shown


def read_names(typed: Iterable[str]) -> tuple[ContributorName, ...]:
    """Read names, of which a text may have several with `;` or `and` between them."""
    texts = (" ".join(without_controls(each).replace("'", "’").split()) for each in typed)
    items = (item for text in texts for part in text.split(";") for item in split_list(part))
    return tuple(_name(item) for item in items if _unbraced(item).strip(" ,"))


def _name(typed: str) -> ContributorName:
    shown, found = _unbraced(typed), _SUFFIX.fullmatch(typed)
    rest, suffix = filter(None, found.groups()) if found else (typed, "")
    if suffix and " " not in rest:  # as in "Berg, A.B."
        rest, suffix = typed, ""
    family, has_comma, given = rest.partition(",")
    is_inverted = bool(has_comma and _FAMILY.fullmatch(family))
    is_list = "," in given or (" " in given.strip() and not is_inverted)
    people = parse_names(rest, lambda raw: concat(_unbraced(raw)), lambda fault: None).people
    is_body = not has_comma and (rest.startswith("The ") or rest.split()[-1].islower())
    if is_list or is_body or not (people and people[0].given):
        return ContributorName(shown, shown)
    family, given, particle, _ = people[0].identity
    if is_inverted:
        shown = " ".join(filter(None, (given, particle, family, suffix)))
    return ContributorName(shown, family, given, particle, suffix)


def _unbraced(text: str) -> str:
    return text.replace("{", "").replace("}", "")


def read_editors(name: str, value: object, folder: Path) -> tuple[ContributorName, ...]:
    names = [value] if isinstance(value, str) else value or []
    if not (isinstance(names, list | tuple) and all(isinstance(each, str) for each in names)):
        raise ScholarError(f'{name} must be a list of names, as in ["Ann Lee", "Tom Ito"].')
    return read_names(names)


def in_words(names: Sequence[ContributorName], locale: Locale) -> str:
    """Return names as a sentence has them: "Ann Lee, Tom Ito, and Eva Berg"."""
    *others, last = [name.shown for name in names] or [""]
    comma = "," if others[1:] and locale.settings["serial_comma"] else ""
    return f"{', '.join(others)}{comma} {locale.term('and')} {last}" if others else last


def edited_by(editors: Sequence[ContributorName], locale: Locale) -> str:
    return str(locale.before(locale.term("editedby"), concat(in_words(editors, locale))))
