"""The title page, what precedes the contents, matter, parts and running heads, in LaTeX."""

from __future__ import annotations

from typing import Any

from docutils import nodes
from sphinx import addnodes

from sphinx_scholar.extension import sphinx_internals
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.formats.latex.glyphs.letters import Letters
from sphinx_scholar.extension.formats.latex.glyphs.losses import LetterLog
from sphinx_scholar.extension.formats.latex.numbers import headings
from sphinx_scholar.extension.formats.latex.text import latex_alone
from sphinx_scholar.extension.formats.markup import marked_up, wrapped
from sphinx_scholar.extension.formats.plain.structure import PlainStructure
from sphinx_scholar.extension.source.front_pages import title_line_of
from sphinx_scholar.extension.source.records import Matter
from sphinx_scholar.extension.source.volume.opening import opening_block_of
from sphinx_scholar.extension.tree.neighbours import ancestors
from sphinx_scholar.extension.tree.nodes import scholar_matter, scholar_part
from sphinx_scholar.text.runs import plain


class Template:
    """The title and the contents, which Sphinx's template sets before all of the book's text.

    Where something must stand between them, they are taken out of it and put into the text.
    """

    def __init__(self, build: Build) -> None:
        self._build = build
        self._context = sphinx_internals.latex_context(build.builder)
        self.title, self.contents = self._context["maketitle"], self._context["tableofcontents"]
        sphinx_internals.wrap_contents_name(build.builder, self._unless_part)

    def _unless_part(self, caption: str) -> str:
        """Keep a part's heading, which is its toctree's caption, from heading the contents."""
        divisions = self._build.outline.all_divisions()
        return "" if any(caption == plain(each.part_heading) for each in divisions) else caption

    def leave_out_front(self, is_left_out: bool) -> None:
        """Say whether the next volume has its title and contents in its text."""
        self._context["maketitle"] = "" if is_left_out else self.title
        self._context["tableofcontents"] = "" if is_left_out else self.contents


class LatexStructure(PlainStructure):
    def __init__(self, build: Build, docname: str, template: Template, log: LetterLog) -> None:
        super().__init__(build, docname)
        self._template = template
        source = str(build.builder.env.doc2path(docname))
        self._letters = Letters(build.builder.config, lambda letter: log.add(source, letter))
        self._has_divisions = docname in build.outline.divisions
        self._has_title_page = self._has_contents = False
        self._half_titles: list[nodes.Node] = []
        #: The authors of each contribution, by the `id` of its section.
        self._bylines: dict[int, str] = {}
        #: Each running head, after the section in which it stood.
        self._running_heads: list[tuple[nodes.Element | None, nodes.Element]] = []

    def render(self, tree: nodes.Element) -> None:
        super().render(tree)
        self._place_running_heads(tree)
        self._place_bylines(tree)
        is_arranged = self._has_contents or self._has_divisions
        self._template.leave_out_front(is_arranged)
        if not is_arranged:
            return
        title = "" if self._has_title_page else self._template.title
        start: list[nodes.Node] = [marked_up(f"\\scholaropening{{{title}}}\n")]
        if self._half_titles:
            start[:0] = [marked_up("\\scholaropening{}\n"), *self._half_titles]
        if self._has_divisions:
            start.append(marked_up(f"\\scholarownnumbers{{{self._word('chaptername')}}}\n"))
        if not self._has_contents:
            start += self.contents(tree)
        tree[:0] = start

    def half_title(self, node: nodes.Element) -> list[nodes.Node]:
        """Keep it for the book's very beginning."""
        title = node.children[0]
        node.replace(title, wrapped("\\scholarhalftitleline{", list(title.children), "}\n"))
        self._half_titles += _in_environment(node, "scholarhalftitle")
        return []

    def imprint(self, node: nodes.Element) -> list[nodes.Node]:
        if any(isinstance(each, addnodes.start_of_file) for each in ancestors(node)):
            return _in_environment(node, "scholarimprint")
        return _in_environment(node, "scholarimprintpage")

    def title_page(self, node: nodes.Element) -> list[nodes.Node]:
        self._has_title_page = True
        for line in [each for each in node if isinstance(each, nodes.paragraph)]:
            if name := title_line_of(line):
                node.replace(line, wrapped(f"\n\\scholar{name}line{{", list(line.children), "}\n"))
        return _in_environment(node, "scholartitlepage")

    def dedication(self, node: nodes.Element) -> list[nodes.Node]:
        return _in_environment(node, "scholardedication")

    def contribution(self, node: nodes.Element) -> list[nodes.Node]:
        self._bylines[id(node.parent)] = node["byline"]
        block: Any
        for block in list(node.children):
            if (name := opening_block_of(block)) == "abstract":
                block[0] = wrapped("\\scholarabstractline{", list(block[0].children), "}\n")
                node.replace(block, _in_environment(block, "scholarabstract"))
            elif name:
                node.replace(
                    block, wrapped(f"\n\\scholar{name}line{{", list(block.children), "}\n")
                )
        return _in_environment(node, "scholarcontribution")

    def _place_bylines(self, tree: nodes.Element) -> None:
        """Hand the authors to the contents, and those of a chapter to its running heads."""
        found = headings(self.builder.config, tree, self.docname) if self._bylines else []
        for section, level in found:
            if byline := self._bylines.get(id(section)):
                names = latex_alone(byline, Letters(self.builder.config))  # reported in the text
                place = next(n for n, each in enumerate(section) if isinstance(each, nodes.title))
                section.insert(place + 1, marked_up(f"\\scholarauthors{{{level}}}{{{names}}}%\n"))
                section += marked_up(f"\n\\scholarendofauthors{{{level}}}\n")

    def epigraph_page(self, node: nodes.Element) -> list[nodes.Node]:
        return _in_environment(node, "scholarepigraphpage")

    def running_head(self, node: nodes.Element) -> list[nodes.Node]:
        section = next((each for each in ancestors(node) if isinstance(each, nodes.section)), None)
        self._running_heads.append((section, node))
        return []

    def contents(self, node: nodes.Element) -> list[nodes.Node]:
        self._has_contents = True
        markup = f"\n\\scholarcontents{{{self._template.contents}}}\n"
        return [marked_up(markup if self._has_divisions else f"{markup}\\scholarmainmatter\n")]

    def matter(self, node: scholar_matter) -> list[nodes.Node]:
        division = node.division
        if division.matter is Matter.OPENING:
            return [marked_up("\n\\scholarcontentsdepth{-2}\n")]
        markup = "\n" if division.matter is Matter.FRONT else "\n\\scholarmainmatter"
        markup += rf"\scholarcontentsdepth{{{division.depth}}}"
        if division.matter is Matter.APPENDIX:
            markup += rf"\scholarappendix{{{self._word('appendixname')}}}"
        if not division.part_label:
            markup += "\n" if division.matter is Matter.MAIN else "\\scholarendofpart\n"
        return [marked_up(markup)]

    def part(self, node: scholar_part) -> list[nodes.Node]:
        division = node.division
        if division.matter is Matter.OPENING:
            return []
        label = latex_alone(division.part_label, self._letters)
        title = latex_alone(division.part_title, self._letters)
        return [marked_up(f"\\scholarpart{{{label}}}{{{title}}}\n")]

    def _word(self, name: str) -> str:
        return latex_alone(self.settings.word(name), self._letters)

    def _place_running_heads(self, tree: nodes.Element) -> None:
        """Put each before its heading. One under the book's title is the book's short title."""
        if not self._running_heads:
            return
        found = headings(self.builder.config, tree, self.docname)
        levels = {id(section): level for section, level in found}
        for section, head in self._running_heads:
            if section is not None and (level := levels.get(id(section))):
                macro = rf"\scholarrunninghead{{{level}}}{{"
                section.insert(0, wrapped(macro, list(head.children), "}%\n"))
            else:
                tree.insert(0, wrapped(r"\scholarshorttitle{", list(head.children), "}%\n"))


def _in_environment(page: nodes.Element, name: str) -> list[nodes.Node]:
    begin, end = marked_up(f"\n\\begin{{{name}}}\n"), marked_up(f"\n\\end{{{name}}}\n")
    return [nodes.container("", begin, *page.children, end, ids=page["ids"])]
