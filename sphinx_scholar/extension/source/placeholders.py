"""The nodes that stand for citations and lists until the book is resolved."""

from __future__ import annotations

from typing import TypeGuard

from docutils import nodes

from sphinx_scholar.text.rich import is_web_address

#: The attributes by which a placeholder, a note mark or an author's note finds its result.
DOCUMENT, NUMBER = "scholar-document", "scholar-number"
#: Like `NUMBER`, on a caption or an entry of Sphinx's index. These stay, and may get an anchor.
SPOT = "scholar-spot"
#: Set on a placeholder's copy in a table of contents, which makes no note.
ECHO = "scholar-echo"
#: Set to the document's name on a Markdown link that takes its text from what it leads to.
UNTITLED = "scholar-untitled"
#: Set on a placeholder or a note's mark that was written in Pandoc's syntax.
PANDOC = "scholar-pandoc"
#: The role that gives a note's number. Its placeholder is a citation's.
NOTEREF = "noteref"
#: The role for a biblical reference, and the command of one that only marks a place for the index.
PASSAGE, PASSAGE_MARK = "passage", "passage mark"
PASSAGE_COMMANDS = (PASSAGE, PASSAGE.capitalize(), PASSAGE_MARK)
#: Set on the words of `words <John 3:16>`, in which no reference is looked for.
AS_TYPED = "scholar-as-typed"
#: Set on the words of the roles `person` and `place`: their index, and any entry of their own.
NAMED = "scholar-named"
#: Set on a document, a quotation, a note or some words, to the tag of the language stated for it.
LANGUAGE = "scholar-language"
#: Set beside `LANGUAGE` on the words of the role `lang`, where it beats any guess from the script.
IS_STATED = "scholar-stated"
#: Set on a document that has a quotation with a language of its own.
HAS_LANGUAGES = "scholar-has-languages"
#: Any kind of space, with the sign that docutils leaves for a backslash.
SPACES = " \t\n\x00\u00a0\u2009\u202f"
_UNPRINTED = (nodes.substitution_definition, nodes.docinfo, nodes.system_message, nodes.comment)


def new_citation(command: str, content: str, rawsource: str = "") -> nodes.inline:
    node = nodes.inline(rawsource)
    node.attributes |= {"scholar-command": command, "scholar-content": content}
    return node


def is_citation(node: nodes.Node) -> TypeGuard[nodes.inline]:
    """Return whether a node is a role's placeholder.

    That is a plain `inline`, since Sphinx copies headings into places where no transform looks.
    """
    return type(node) is nodes.inline and "scholar-command" in node.attributes


def is_citation_or_mark(node: nodes.Node) -> bool:
    """Return whether a node is a role's placeholder, or calls one of the author's notes."""
    return is_citation(node) or isinstance(node, nodes.footnote_reference)


def is_passage(node: nodes.Node) -> bool:
    return is_citation(node) and node["scholar-command"] in PASSAGE_COMMANDS


def hides_address(node: nodes.Node) -> bool:
    """Return whether a node is a link to the web whose address a printed page would not show."""
    if not isinstance(node, nodes.reference):
        return False
    address: str = node.get("refuri", "")
    return is_web_address(address) and address.removeprefix("mailto:") not in node.astext()


def is_copy_or_unprinted(node: nodes.Element) -> bool:
    return isinstance(node, _UNPRINTED) or "contents" in node["classes"]


def block_around(node: nodes.Node) -> nodes.Element:
    """Return the paragraph, heading or the like in which an inline node stands."""
    block = node.parent
    while issubclass(type(block), nodes.Inline):
        block = block.parent
    return block


class scholar_list(nodes.General, nodes.Element):
    """The placeholder for a list or an index. Its child is the heading."""


class scholar_notes(nodes.General, nodes.Element):
    """The placeholder that `printnotes` leaves. Its child is the heading."""
