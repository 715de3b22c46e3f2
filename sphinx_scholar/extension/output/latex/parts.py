"""The title page, what precedes the contents, matter, parts and running heads, in LaTeX."""

from __future__ import annotations

from docutils import nodes
from sphinx.application import Sphinx

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.output.latex.letters import Letters
from sphinx_scholar.extension.output.latex.losses import note_letter
from sphinx_scholar.extension.output.latex.numbers import headings
from sphinx_scholar.extension.output.latex.text import latex_alone
from sphinx_scholar.extension.output.neighbours import ancestors, put_after, put_before
from sphinx_scholar.extension.output.nodes import marked_up, wrapped
from sphinx_scholar.extension.output.parts import beginnings, end_of_opening, with_class
from sphinx_scholar.extension.source.front_pages import DEDICATION, TITLE_PAGE, title_line_of
from sphinx_scholar.extension.source.placeholders import scholar_running_head
from sphinx_scholar.extension.source.records import BookDivision, Matter


class Arranger:
    """Sphinx's template sets the title and the contents before all of the book's text. Where
    something must stand between them, they are taken out of the template and put into the text."""

    def __init__(self, build: Build) -> None:
        self.build = build
        self.context = sphinx_internals.latex_context(build.builder)
        self.front = {name: self.context[name] for name in ("maketitle", "tableofcontents")}
        sphinx_internals.wrap_contents_name(build.builder, self._unless_part)

    def _unless_part(self, caption: str) -> str:
        divisions = (each for some in self.build.outline.divisions.values() for each in some)
        is_part = any(caption == each.part_heading for each in divisions)
        return "" if is_part else caption

    def arrange(self, app: Sphinx, tree: nodes.document, start: str) -> None:
        if sphinx_internals.is_fragment(tree):
            return
        self._running_heads(tree, start)
        title_pages = with_class(tree, TITLE_PAGE)
        last = end_of_opening(self.build, tree, start)
        is_arranged = last is not None or start in self.build.outline.divisions
        self.context.update(dict.fromkeys(self.front, "") if is_arranged else self.front)
        if is_arranged:
            contents = marked_up(f"\n\\scholarcontents{{{self.front['tableofcontents']}}}\n")
            if last is None:
                tree.insert(0, contents)
            else:
                put_after(last, contents)
            self._divisions(tree, start, contents)
            title = "" if title_pages else self.front["maketitle"]
            tree.insert(0, marked_up(f"\\scholaropening{{{title}}}\n"))
        for page in title_pages:
            _set_title_page(page)
        for page in with_class(tree, DEDICATION):
            _enclose(page, "scholardedication")

    def _divisions(self, tree: nodes.document, start: str, contents: nodes.Element) -> None:
        if start not in self.build.outline.divisions:
            put_after(contents, marked_up("\\scholarmainmatter\n"))
            return
        chapter = self._text(self.build.settings.word("chaptername"), start)
        tree.insert(0, marked_up(f"\\scholarownnumbers{{{chapter}}}\n"))
        for division, file in beginnings(self.build, tree, start):
            put_before(file, marked_up(f"\n{self._beginning(division, start)}\n"))

    def _beginning(self, division: BookDivision, start: str) -> str:
        if division.matter is Matter.OPENING:
            return r"\scholarcontentsdepth{-2}"
        markup = "" if division.matter is Matter.FRONT else r"\scholarmainmatter"
        markup += rf"\scholarcontentsdepth{{{division.depth}}}"
        if division.matter is Matter.APPENDIX:
            word = self._text(self.build.settings.word("appendixname"), start)
            markup += rf"\scholarappendix{{{word}}}"
        if division.part_label:
            label, title = (
                self._text(t, start) for t in (division.part_label, division.part_title)
            )
            return markup + rf"\scholarpart{{{label}}}{{{title}}}"
        return markup + r"\scholarendofpart" * (division.matter is not Matter.MAIN)

    def _text(self, text: str, docname: str) -> str:
        builder = self.build.builder
        source = str(builder.env.doc2path(docname))
        letters = Letters(builder.config, lambda letter: note_letter(builder, source, letter))
        return latex_alone(text, letters)

    def _running_heads(self, tree: nodes.document, start: str) -> None:
        heads = list(tree.findall(scholar_running_head))
        found = headings(self.build.builder.config, tree, start) if heads else []
        levels = {id(section): level for section, level in found}
        for head in heads:
            section = next((n for n in ancestors(head) if isinstance(n, nodes.section)), tree)
            head.parent.remove(head)
            level = levels.get(id(section))
            macro = rf"\scholarrunninghead{{{level}}}{{" if level else r"\scholarshorttitle{"
            (section if level else tree).insert(0, wrapped(macro, list(head.children), "}%\n"))


def _set_title_page(page: nodes.Element) -> None:
    for line in [each for each in page if isinstance(each, nodes.paragraph)]:
        if name := title_line_of(line):
            page.replace(line, wrapped(f"\n\\scholar{name}line{{", list(line.children), "}\n"))
    _enclose(page, "scholartitlepage")


def _enclose(page: nodes.Element, environment: str) -> None:
    page["classes"] = []
    page.insert(0, marked_up(f"\n\\begin{{{environment}}}\n"))
    page += marked_up(f"\n\\end{{{environment}}}\n")
