"""Counting the words, notes and citations in a file that was written, from its text alone."""

from __future__ import annotations

import re
from contextlib import suppress

from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.engine.parsing.syntax import CitationSyntaxError, parse_citation
from sphinx_scholar.importing.model.citations import PLAIN_KEY
from sphinx_scholar.importing.model.counts import Tally
from sphinx_scholar.text.tex.cite_commands import citations_in

_ROLE = re.compile(
    r"\{([\w-]+)\}(`+)(.+?)(?<!`)\2(?!`)|:([\w-]+):`((?:[^`\\\n]|\\.)+)`"
    r"|\\.|(?P<code>`++)(?!(?<=```)\{).+?(?<!`)(?P=code)(?!`)"
)
#: The roles whose text is part of the sentence, and may be part of a word.
_IN_SENTENCE = ("lang", "smallcaps", "sup", "sub", "index", "emphasis", "strong", "literal")
_KEY = re.compile(rf"(?<![\w\\.])@(?:\{{([^\s{{}}]+)\}}|({PLAIN_KEY}))")
_NOTE = re.compile(r"(?m)^(?:\[\^[^\]]+\]:|\.\. \[#[^\]]+\])")
_INSIDE_WORDS = re.compile(r"\\ |(?<!\\)[*`]|\\(?=[A-Za-z0-9]+[.)] )")


def count_written(text: str, counts: Tally) -> None:
    def read_role(found: re.Match[str]) -> str:
        name, content = found[1] or found[4], found[3] or found[5]
        if not name:  # an escaped sign, or code
            return found[0]
        if name in _IN_SENTENCE:
            return re.sub(" <[^<>]*>$", "", content) if name in ("lang", "index") else content
        for own, arguments in [(name, content), *citations_in(content, ())]:
            with suppress(CitationSyntaxError, KeyError):
                counts.keys.update(
                    cite.key for cite in parse_citation(COMMANDS[own], arguments).cites
                )
        return f" {content.replace('@', ' ')} "

    counts.notes += len(_NOTE.findall(text))
    text = _ROLE.sub(read_role, text)
    counts.keys.update(braced or plain for braced, plain in _KEY.findall(text))
    counts.add_words(_INSIDE_WORDS.sub("", text))
