"""Writing a document's blocks. Each note follows the block that has its mark."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence
from itertools import groupby

from pygments.lexers import get_lexer_by_name
from pygments.token import Error

from sphinx_scholar.importing.model.languages import prevailing_language
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.nesting import is_blank
from sphinx_scholar.importing.model.tree import Element, Sort, paragraph
from sphinx_scholar.importing.writing.lines import LineWriter, Surrounding
from sphinx_scholar.importing.writing.syntax import Syntax, indented
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.languages.tags import base_language

#: The blocks whose own markup has their name.
_NAMED_INSIDE = (Sort.CAPTIONED, Sort.DISPLAY, Sort.DIRECTIVE)


class DocumentWriter:
    def __init__(self, syntax: Syntax, manuscript: Manuscript, language: str) -> None:
        self._syntax, self._manuscript, self._language = syntax, manuscript, language
        self._lines = LineWriter(syntax, manuscript)

    @property
    def citations_as_notes(self) -> int:
        """How many of the citations that were written were notes in the manuscript."""
        return self._lines.citations_as_notes

    def document(self, blocks: Sequence[Element]) -> str:
        """Return the text of a document, whose first block is its title."""
        written: list[str] = []
        may_rule = has_rule = False
        for number, block in enumerate(blocks):
            if block.sort is Sort.RULE:  # which may stand only between two texts
                has_rule = may_rule
                continue
            self._lines.place = block.place or self._lines.place
            if block.sort is Sort.HEADING:
                title = self._lines.line(_not_all_bold(block.children), self._language) or "…"
                text = self._syntax.heading(block.level if number else 0, title)
            else:
                text = self._block(block, self._language)
            if text:
                is_text = block.sort is not Sort.HEADING and block.text != "toctree"
                written += ["-----"] * (has_rule and is_text)
                may_rule, has_rule = is_text, False
            self._add(written, block, text)
        return "\n\n".join(written) + "\n"

    def _add(self, written: list[str], block: Element, text: str) -> None:
        """Add an outermost block with its labels, index entries, comments and notes."""
        syntax, around = self._syntax, self._lines.around
        notes = []
        for label, note in around.notes:  # which grows by the notes in notes
            notes.append(syntax.note(label, self._blocks(note.children, self._language))[1])
        self._lines.around = Surrounding()
        entries = [
            syntax.directive("index", each, {}, "") for each in dict.fromkeys(around.index_entries)
        ]
        is_heading = block.sort is Sort.HEADING
        written += [] if is_heading else entries
        names = around.labels + [block.name] * bool(block.name and is_heading)
        labels = "".join(f"{syntax.label(name)}\n" for name in names)
        gap = syntax.separator(labels or "".join(written[-1:]), text) if text else ""
        own = (labels + f"{gap}\n\n" * bool(gap) + text).rstrip("\n")
        written += [own] * bool(own) + entries * is_heading + around.after + notes

    def _blocks(self, blocks: Sequence[Element], language: str) -> str:
        written: list[str] = []
        for block in blocks:
            if text := self._block(block, language):
                gap = self._syntax.separator("".join(written[-1:]), text)
                written += [gap] * bool(gap) + [text]
        return "\n\n".join(written)

    def _block(self, block: Element, language: str) -> str:
        syntax = self._syntax
        if block.name and block.sort not in _NAMED_INSIDE:
            self._lines.around.labels.append(block.name)
        match block.sort:
            case Sort.PARAGRAPH | Sort.TERM:
                return self._paragraph(block, language)
            case Sort.QUOTATION | Sort.VERSE:
                return self._quotation(block, language)
            case Sort.BULLETS | Sort.NUMBERED:
                return self._list(block, language)
            case Sort.DEFINITIONS:
                return "\n\n".join(
                    filter(None, (self._definition(each, language) for each in block.children))
                )
            case Sort.TABLE:
                return self._table(block, "", "", language)
            case Sort.CAPTIONED:
                caption, body = (
                    self._lines.line(block.children[0].children, language),
                    block.children[1],
                )
                if body.sort is Sort.TABLE:
                    return self._table(body, caption, block.name, language)
                return syntax.directive(
                    "figure", body.text, _name(block.name) | body.options, caption
                )
            case Sort.CODE_BLOCK:
                code = (
                    textwrap.dedent(without_controls(block.text).expandtabs(4)).strip("\n").rstrip()
                )
                return code and syntax.code(code, _lexer(block.options.get("language", ""), code))
            case Sort.DISPLAY:
                tex = " ".join(block.text.split()) if "%" not in block.text else block.text.strip()
                return syntax.display(tex or r"\;", block.name)
            case Sort.DIRECTIVE:
                return self._directive(block, language)
        return self._blocks(block.children, language)

    def _paragraph(self, block: Element, language: str) -> str:
        shown = [each for each in block.children if not is_blank(each)]
        if len(shown) == 1 and shown[0].sort is Sort.PICTURE:
            return self._syntax.directive("image", shown[0].text, shown[0].options, "")
        runs = (
            list(run)
            for has_text, run in groupby(self._lines.lines(block.children, language), bool)
            if has_text
        )
        return "\n\n".join(run[0] if len(run) == 1 else self._syntax.lines(run) for run in runs)

    def _quotation(self, block: Element, around: str) -> str:
        own = prevailing_language([block], self._manuscript.language)
        options = {"lang": own} if base_language(own) not in ("", base_language(around)) else {}
        language = options.get("lang", around)
        if block.sort is Sort.VERSE and all(each.sort is Sort.PARAGRAPH for each in block.children):
            stanzas = (
                self._lines.lines(each.children, language, is_verse=True) for each in block.children
            )
            content = "\n\n".join(
                filter(None, ("\n".join(filter(str.strip, lines)) for lines in stanzas))
            )
            options["verse"] = ""
        else:
            content = self._blocks(block.children, language)
        if content and options:
            return self._syntax.directive("quotation", "", options, content)
        return content and self._syntax.quotation(content)

    def _list(self, block: Element, language: str) -> str:
        items = [self._blocks(each.children, language) for each in block.children]
        head, starts = "", ["- "] * len(items)
        if block.sort is Sort.NUMBERED:
            start = int(block.options.get("start", 1))
            head, starts = self._syntax.numbers(len(items), start, block.options.get("style", ""))
        gap = "\n\n" if any("\n" in each for each in items) else "\n"
        return head + gap.join(map(indented, items, starts)) if any(items) else ""

    def _definition(self, item: Element, language: str) -> str:
        term, *blocks = item.children
        has_text = any(
            each.sort is not Sort.PARAGRAPH or not all(map(is_blank, each.children))
            for each in blocks
        )
        if not (self._syntax.has_definitions and has_text):
            return self._blocks([paragraph(Element(Sort.STRONG, term.children)), *blocks], language)
        words, content = self._lines.line(term.children, language), self._blocks(blocks, language)
        return self._syntax.definition(words, content) if words and content else words + content

    def _table(self, table: Element, caption: str, name: str, language: str) -> str:
        syntax, head = self._syntax, int(table.options.get("header-rows", 0))
        rows = [
            [self._blocks(cell.children, language) for cell in row.children]
            for row in table.children
        ]
        cells = [each for row in table.children for cell in row.children for each in cell.children]
        is_simple = all(each.sort is Sort.PARAGRAPH for each in cells) and not any(
            "\n" in cell for row in rows for cell in row
        )
        if head == 1 and is_simple and (simple := syntax.simple_table(rows)):
            return syntax.directive("table", caption, _name(name), simple) if caption else simple
        content = "\n".join(
            indented("\n".join(indented(cell, "- ") for cell in row), "* ") for row in rows
        )
        options = _name(name) | ({"header-rows": str(head)} if head else {})
        return syntax.directive("list-table", caption, options, content)

    def _directive(self, block: Element, language: str) -> str:
        """Write a directive. Its terms are options with markup, and a nameless one its argument."""
        options = {name: value for name, value in block.options.items() if value} | _name(
            block.name
        )
        if options.get(""):
            options[""] = self._lines.line([Element(Sort.TEXT, text=options[""])], language)
        blocks = [each for each in block.children if each.sort is not Sort.TERM]
        for term in (each for each in block.children if each.sort is Sort.TERM):
            options[term.text] = self._lines.line(_not_all_bold(term.children), language)
        if block.text == "toctree":
            content = blocks[0].text
        elif (
            "has-source" in block.options and len(blocks) > 1 and blocks[-1].sort is Sort.PARAGRAPH
        ):
            content = self._blocks(blocks[:-1], language)
            source = self._lines.line(blocks[-1].children, language).lstrip("\\—–- \u00a0")
            content += f"\n\n-- {source}" if content and source else source
        else:
            content = self._blocks(blocks, language)
        if not (
            content or options.get("") or block.text.startswith(("print", "listof", "titlepage"))
        ):
            self._lines.around.labels += [block.name] * bool(block.name)
            return ""
        return self._syntax.directive(block.text, options.pop("", ""), options, content)


def _name(name: str) -> dict[str, str]:
    return {"name": name} if name else {}


def _not_all_bold(inlines: list[Element]) -> list[Element]:
    """Take the bold type off a heading that has it throughout, for the design decides that."""
    if all(each.sort is Sort.STRONG or is_blank(each) for each in inlines):
        return [one for each in inlines for one in (each.children or [each])]
    return inlines


def _lexer(language: str, code: str) -> str:
    """Return the language of some code if Sphinx can colour it without a warning, or else ""."""
    try:
        kinds = {kind for kind, _ in get_lexer_by_name(language).get_tokens(code)}
    except ValueError:
        return ""
    return "" if Error in kinds else language
