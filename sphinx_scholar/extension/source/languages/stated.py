"""Reading a language's tag from the field `lang` and from the role `lang`."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx.transforms import SphinxTransform
from sphinx.util.docutils import SphinxRole

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.source.metadata import fields_of
from sphinx_scholar.extension.source.placeholders import IS_STATED, LANGUAGE
from sphinx_scholar.extension.source.records import Message, leave_message
from sphinx_scholar.text.languages.tags import standard_tag, unknown_tag, unless_same
from sphinx_scholar.text.patterns import lazy_pattern

#: The attribute of a document with the line of its field `lang`.
FIELD_LINE = "scholar-language-line"
_WORDS_AND_TAG = lazy_pattern(r"(?s)(.*?)\s*(?<!\x00)<([^<>]*)>\s*")


def checked_tag(typed: str, document: nodes.document, path: str, line: int) -> str:
    """Return a tag in its standard form. For what is no tag, leave a warning and return ""."""
    if not (tag := standard_tag(typed := typed.strip())):
        leave_message(document, path, line, Message(Topic.LANGUAGE, unknown_tag(typed)))
    return tag


def own_language(document: nodes.document) -> str:
    """Return the tag of a document's language, or "" if that is the book's."""
    return str(document.get(LANGUAGE, ""))


class ReadLanguage(SphinxTransform):
    """Notes a document's language on it, if that is not the book's."""

    default_priority = 330  # before anything looks at the prose, or puts words of ours into it

    def apply(self, **kwargs: Any) -> None:
        document, book = self.document, self.config.language
        for field in (each for each in fields_of(document) if each.name == "lang"):
            typed = ", ".join(field.values).strip()
            typed = "no" if typed == "false" else typed  # YAML reads Norwegian's tag so
            if typed and unless_same(typed.replace("_", "-"), book):
                tag = checked_tag(typed, document, document["source"], field.line)
                if tag and unless_same(tag, book):
                    document[LANGUAGE], document[FIELD_LINE] = tag, field.line


class LanguageRole(SphinxRole):
    """Words in a language: `Sitz im Leben <de>`. They print even if the tag is missing or wrong."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        document, (path, line) = self.inliner.document, self.get_source_info()
        found = _WORDS_AND_TAG.fullmatch(self.text)
        if not (found and found[1]):
            message = "the role lang needs words and then their language: 'Sitz im Leben <de>'."
            leave_message(document, path, line, Message(Topic.LANGUAGE, message))
            return [nodes.Text(self.text)], []
        node = nodes.inline(self.rawtext, found[1])
        if tag := checked_tag(found[2], document, path, line):
            node[LANGUAGE], node[IS_STATED] = tag, True
        return [node], []
