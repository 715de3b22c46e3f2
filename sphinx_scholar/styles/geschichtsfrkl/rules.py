"""The undocumented rules of the Freiburg style."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.styles.geschichtsfrkl.entries import document_facts
from sphinx_scholar.styles.standard.rules import StandardRules
from sphinx_scholar.text.rich import Text

if TYPE_CHECKING:
    from sphinx_scholar.styles.geschichtsfrkl import Geschichtsfrkl


class FreiburgRules(StandardRules):
    """The rules of `Geschichtsfrkl`."""

    style: Geschichtsfrkl

    def document_template(self, form: str) -> Callable[..., Text] | None:
        return partial(document_facts, self.style) if form == "facts" else None

    def introduces_shorthand(self, work: Entry) -> bool:
        return bool(self.option("nurshorthand", work))
