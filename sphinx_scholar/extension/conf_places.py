"""Finding the line of `conf.py` that a message is about."""

from __future__ import annotations

import ast
import re
from collections.abc import Collection, Iterator
from pathlib import Path

from sphinx_scholar.database.problems import Place, Problem, ScholarError, Topic, suggestion

_PREFIXES = ("scholar_", "bibtex_")


class ConfSource:
    """The plain assignments of a `conf.py`, as they are typed. Nothing is run."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / "conf.py"
        self._source = ""
        #: What is assigned to each name. Of several assignments, the last counts.
        self.values: dict[str, ast.expr] = {}
        try:
            self._source = self.path.read_text(encoding="utf-8-sig")
            statements = ast.parse(self._source).body
        except (OSError, SyntaxError, ValueError):
            return
        for each in statements:
            if isinstance(each, ast.Assign) and isinstance(each.targets[0], ast.Name):
                self.values[each.targets[0].id] = each.value

    def place_of(self, name: str) -> Place:
        return Place(str(self.path), self.values[name].lineno)

    def placed(self, message: str, among: Collection[str] = ()) -> str:
        """Begin a message with the line that has the setting or the value which it names.

        It is looked for `among` these settings, or else among the extension's own.
        """
        if re.match(r".+?:\d+: ", message):
            return message
        names = [n for n in self.values if (n in among if among else n.startswith(_PREFIXES))]
        named = [name for name in names if among or re.search(rf"\b{name}\b", message)]
        for text in (each for name in named or names for each in _texts(self.values[name])):
            if re.search(rf"(?:^|['/\\ ]){re.escape(str(text.value))}(?:['.:]| does|$)", message):
                return f"{self.path}:{text.lineno}: {message}{self._lacking_comma(text)}"
        return f"{self.place_of(named[0])}: {message}" if named else message

    def _lacking_comma(self, text: ast.Constant) -> str:
        typed = ast.get_source_segment(self._source, text) or ""
        is_joined = re.search(r"""\w["'](?:\s|#.*)+["']\w""", typed)
        return " Is a comma missing between two names?" if is_joined else ""

    def misspelt(self, names: Collection[str], known: Collection[str]) -> Iterator[Problem]:
        """Yield a notice for each name that is almost one of our settings, and so does nothing."""
        for name in (each for each in self.values if each in names):
            if hint := suggestion(name, known, count=1, cutoff=0.88):
                message = f"there is no setting '{name}', so this line has no effect.{hint}"
                yield Problem(self.place_of(name), Topic.OPTION, message, is_notice=True)


def _texts(value: ast.expr) -> Iterator[ast.Constant]:
    found = (each for each in ast.walk(value) if isinstance(each, ast.Constant))
    return (each for each in found if isinstance(each.value, str) and each.value)


def in_conf(error: ScholarError, folder: Path) -> ScholarError:
    """Return an error with its place in `conf.py`, if it names something that stands there."""
    return ScholarError(ConfSource(folder).placed(str(error)))
