"""The quotation marks of a document or a quotation that is not in the book's language.

docutils curls the marks of a block by its class, such as `language-de`. Those
classes are set just before it does that, and are taken away again after it.
"""

from __future__ import annotations

from typing import Any

from docutils import nodes, utils
from docutils.utils.smartquotes import smartchars
from sphinx.transforms import SphinxTransform

from sphinx_scholar.extension.source.displays.nodes import IN_DOCUMENTS_LANGUAGE
from sphinx_scholar.extension.source.placeholders import HAS_LANGUAGES, LANGUAGE
from sphinx_scholar.extension.source.prose.misreadings import keep_apostrophes
from sphinx_scholar.extension.sphinx_internals import OtherSmartQuotes, has_smart_quotes

#: The attribute of a node that holds the class which it has been given for the time.
_LENT = "scholar-lent-class"


class LendLanguages(SphinxTransform):
    """A language for which docutils has no quotation marks gets those of the text around it."""

    default_priority = 748  # before the apostrophes, which come directly before smart quotes

    def apply(self, **kwargs: Any) -> None:
        document = self.document
        if not (document.get(LANGUAGE) or document.get(HAS_LANGUAGES)):
            return
        own = self._with_marks(document, "")
        self._lend(document, own, own)
        others = OtherSmartQuotes(document, None)
        if not has_smart_quotes(document) and others.is_available():  # as in a Japanese book
            keep_apostrophes(document, "en")
            others.apply()

    def _lend(self, node: nodes.Element, tag: str, of_document: str) -> None:
        """Give each block of text in a node its class. Older docutils looks at no outer node."""
        if isinstance(node, nodes.TextElement):
            if tag and not node.get_language_code():
                node[_LENT] = f"language-{tag}"
                node["classes"].append(node[_LENT])
            return
        for child in (each for each in node.children if isinstance(each, nodes.Element)):
            is_own = isinstance(child, IN_DOCUMENTS_LANGUAGE)
            self._lend(child, of_document if is_own else self._with_marks(child, tag), of_document)

    def _with_marks(self, node: nodes.Element, around: str) -> str:
        """Return the language that a node states, if it has quotation marks, or else `around`."""
        tag: str = node.get(LANGUAGE, "")
        return tag if tag and self._has_marks(tag) else around

    def _has_marks(self, tag: str) -> bool:
        excluded = self.config.smartquotes_excludes.get("languages", ())
        names = utils.normalize_language_tag(tag)
        is_excluded = any(each.lower().partition("_")[0] in names for each in excluded)
        return not is_excluded and any(name in smartchars.quotes for name in names)


class TakeBackLanguages(SphinxTransform):
    default_priority = 751

    def apply(self, **kwargs: Any) -> None:
        if self.document.get(LANGUAGE) or self.document.attributes.pop(HAS_LANGUAGES, False):
            for node in self.document.findall(nodes.Element):
                if _LENT in node.attributes:
                    node["classes"].remove(node.attributes.pop(_LENT))
