"""The quotation marks of a document or a quotation that is not in the book's language.

docutils curls the marks of a block by the nearest class such as `language-de` around it. Those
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
        node: Any
        for node in document.findall(_has_language):
            if self._has_marks(node[LANGUAGE]):
                _lend(node, node[LANGUAGE])
        own = document.get_language_code()
        for node in document.findall(lambda each: isinstance(each, IN_DOCUMENTS_LANGUAGE)):
            if node.get_language_code() != own and self._has_marks(own or self.config.language):
                _lend(node, own or self.config.language)
        others = OtherSmartQuotes(document, None)
        if not has_smart_quotes(document) and others.is_available():  # as in a Japanese book
            keep_apostrophes(document, "en")
            others.apply()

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


def _has_language(node: nodes.Node) -> bool:
    is_block = isinstance(node, nodes.Element) and not isinstance(node, nodes.Inline)
    return is_block and LANGUAGE in vars(node)["attributes"]


def _lend(node: nodes.Element, tag: str) -> None:
    node[_LENT] = f"language-{tag}"
    node["classes"].append(node[_LENT])
