"""Reading Pandoc's Markdown, with its front matter and pandoc-crossref's references."""

from __future__ import annotations

import re
from pathlib import Path

from sphinx_scholar.database.problems import ScholarError
from sphinx_scholar.importing.latex.commands.preamble import finish
from sphinx_scholar.importing.markdown.front_matter import read_front_matter
from sphinx_scholar.importing.markdown.tree import SYNTAX, MarkdownTree
from sphinx_scholar.importing.model.files import read_text
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.pandoc import parsed
from sphinx_scholar.importing.model.tree import Element, Sort

FRONT_MATTER_FILES = (".yaml", ".yml")
_NOTE = re.compile(r"(?m)^\[\^([^\]\s]+)\]:(.*(?:\n(?!\[\^).*\S.*|\n+ {4}.*)*)")
_MARK = re.compile(r"\[\^([^\]\s]+)\]")


def read_markdown(path: Path, manuscript: Manuscript) -> None:
    source = read_text(path)
    if re.match(r"(?:\s|%.*\n)*+\\documentclass", source):
        raise ScholarError(f"{path} is LaTeX, and no Markdown. Give it a name that ends in .tex.")
    if path.suffix in FRONT_MATTER_FILES:
        source = f"---\n{re.sub(r'(?m)^(---|[.][.][.]) *$', '', source).strip()}\n---\n"
    document = parsed(source.encode(), SYNTAX, path)
    tree = MarkdownTree(manuscript, path, source)
    read_front_matter(document["meta"], tree)
    manuscript.blocks += tree.counted(tree.all(document["blocks"]))
    finish(tree.latex)
    # Pandoc drops a note that no mark calls.
    called = set(_MARK.findall(re.sub(r"(?m)^\[\^", "", source)))
    for note in (each for each in _NOTE.finditer(source) if each[1] not in called):
        manuscript.losses.add(
            "a note without a mark, which is now a comment", tree.place_of(note[0])
        )
        manuscript.blocks.append(Element(Sort.COMMENT, text=note[2]))
