"""The directive `quotation`, for prose and for verse."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby
from typing import Any, ClassVar

from docutils import nodes

from sphinx_scholar.extension import myst_internals
from sphinx_scholar.extension.source.displays.directive import AnyOptions, Display
from sphinx_scholar.extension.source.displays.nodes import (
    scholar_line,
    scholar_quotation,
    scholar_quotation_title,
)
from sphinx_scholar.extension.source.languages.stated import checked_tag
from sphinx_scholar.extension.source.placeholders import HAS_LANGUAGES, LANGUAGE
from sphinx_scholar.text.languages import bidi
from sphinx_scholar.text.languages.scripts import runs_right_to_left
from sphinx_scholar.text.patterns import lazy_pattern

_USUAL_STEP = 5
#: In ems: the indent for each typed space, and the deepest, which a narrow column still holds.
SPACE, _DEEPEST = 0.3, 9
#: How a note's text, a label or a directive begins. Other dots and brackets may be a lacuna.
_NO_VERSE = lazy_pattern(r"\.\. (?:\[[#*\w-]+\] |_[^:]+:|\w[\w:-]*::)|\[\^[^\]]+\]:")
#: Markdown's sign for a new line, which an author may type from habit.
_HARD_BREAK = lazy_pattern(r"(?<!\\)\\$")


class Quotation(Display):
    option_spec: ClassVar[dict[str, Any]] = AnyOptions("lang", "title", "verse", "numbers", "start")

    def run(self) -> list[nodes.Node]:
        node = scholar_quotation(classes=["scholar-quotation"], is_verse=self.switch("verse"))
        self.prepare(node)
        path, line = self.get_source_info()
        if "lang" in self.options and (
            tag := checked_tag(self.option("lang"), self.state.document, path, line)
        ):
            node[LANGUAGE], self.state.document[HAS_LANGUAGES] = tag, True
        apart: list[nodes.Node] = []
        if title := self.option("title"):
            text, messages = self.parse_inline(title, lineno=self.lineno)
            node += (heading := scholar_quotation_title(title, "", *text))
            self.set_source_info(heading)
            apart += messages
        for block in self._verse() if node["is_verse"] else self.parse_content_to_nodes():
            is_apart = isinstance(block, nodes.footnote | nodes.citation | nodes.system_message)
            (apart if is_apart else node).append(block)
        is_reversed = node["is_reversed"] = _is_reversed(node)
        if title:
            heading["is_reversed"] = is_reversed
        if "numbers" in self.options or "start" in self.options:
            self._count(node)
        return [node, *apart]

    def _verse(self) -> Iterator[nodes.Node]:
        """Yield each line, and any note that is written between the stanzas."""
        typed = [line.expandtabs(4).rstrip() for line in self.content]
        if all(re.match(r"\|( |$)|$", line) for line in typed):  # as in a line block
            typed = [line[2:] for line in typed]
        others = list(_other_markup(typed))
        verse = {n: line for n, line in enumerate(typed) if line and not others[n]}
        margin = min(map(_indent_of, verse.values()), default=0)
        for is_other, group in groupby(range(len(typed)), others.__getitem__):
            places = list(group)
            if is_other:
                holder, start = nodes.Element(), places[0]
                holder.document = self.state.document
                lines = self.content[start : places[-1] + 1]
                self.state.nested_parse(lines, self.content_offset + start, holder)
                yield from holder.children
            for place in (each for each in places if each in verse):
                has_gap = place - 1 not in verse and place != next(iter(verse))
                yield from self._line(verse[place], place, margin, has_gap=has_gap)

    def _line(self, typed: str, place: int, margin: int, *, has_gap: bool) -> list[nodes.Node]:
        words, number = _HARD_BREAK.sub("", typed).strip(" "), self.content_offset + place + 1
        # MyST counts its offset from the directive, and takes the line above some inline text.
        is_markdown = myst_internals.is_markdown_state(self.state)
        number += self.lineno if is_markdown else 0
        text, messages = self.parse_inline(words, lineno=number - 1 if is_markdown else number)
        indent = min(_DEEPEST, round(SPACE * (_indent_of(typed) - margin), 1))
        line = scholar_line(words, "", *text, indent=indent, number="", hangs=True, has_gap=has_gap)
        line.source, line.line = self.state_machine.get_source_and_line(number)
        return [line, *messages]

    def _count(self, node: scholar_quotation) -> None:
        """Give each line its number, or in prose each paragraph."""
        step, start = self._whole("numbers", _USUAL_STEP, least=1), self._whole("start", 1, least=0)
        for place, old in enumerate(node.children):
            if type(old) is nodes.paragraph:
                facts = {"indent": 0, "hangs": False, "has_gap": _follows_text(node, place)}
                node[place] = new = scholar_line(old.rawsource, "", *old.children, **facts)
                new.update_basic_atts(old)
                new.source, new.line = old.source, old.line
        lines = [each for each in node.children if isinstance(each, scholar_line)]
        for number, line in enumerate(lines, start):
            line["number"] = "" if number % step else str(number)
        if not (node["is_verse"] or any(line["number"] for line in lines)):
            message = "no number shows, for prose is counted by paragraphs; :verse: counts lines."
            self.tell(message, is_notice=True)

    def _whole(self, name: str, usual: int, *, least: int) -> int:
        if re.fullmatch("[0-9]{1,7}", typed := self.option(name)) and int(typed) >= least:
            return int(typed)
        if typed:
            self.tell(f":{name}: cannot be '{typed}'; it takes a whole number, such as {usual}.")
        return usual


def _is_reversed(node: scholar_quotation) -> bool:
    """Return whether a text runs from right to left, as a transliteration does not."""
    blocks = (each for each in node.children if not isinstance(each, scholar_quotation_title))
    found = bidi.classes("".join(each.astext() for each in blocks))
    if LANGUAGE in node.attributes and runs_right_to_left(node[LANGUAGE]):
        return 3 * found.count("R") > found.count("L")
    return found.count("R") > 3 * found.count("L")


def _indent_of(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _follows_text(node: nodes.Element, place: int) -> bool:
    return place > 0 and not isinstance(node[place - 1], scholar_quotation_title)


def _other_markup(lines: list[str]) -> Iterator[bool]:
    """Yield for each line whether it belongs to a note's text or the like, and so is no verse."""
    is_inside, above = False, ""
    for line in lines:
        if line[:1].strip():
            is_inside = bool(_NO_VERSE.match(line)) and (is_inside or not above or line[0] == "[")
        above = line
        yield is_inside
