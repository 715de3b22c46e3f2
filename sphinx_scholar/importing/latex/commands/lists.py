"""Lists, whose items Pandoc gets as it knows them."""

from __future__ import annotations

import re
from itertools import islice

from sphinx_scholar.importing.latex.commands.displays import set_off
from sphinx_scholar.importing.latex.commands.structure import NUMERALS
from sphinx_scholar.importing.latex.engine.reducer import Handler, Reducer
from sphinx_scholar.importing.latex.engine.tokens import Cat, TexToken, Tokens, source_of
from sphinx_scholar.importing.model.tree import Element, Sort
from sphinx_scholar.text.tex.reader import numeral

_KINDS = {
    "itemize": "itemize compactitem inparaitem asparaitem list trivlist",
    "enumerate": "enumerate compactenum inparaenum asparaenum xlist",
    "description": "description compactdesc labeling",
}
#: How the lists count that stand in one another, if the author does not say.
_BY_DEPTH = "1aiA"


def _has_words(label: Tokens) -> bool:
    return any(each.cat is Cat.TEXT and re.search(r"\w", each.text) for each in label)


class _OpenList:
    def __init__(self, kind: str, numbering: str, start: int) -> None:
        self.kind, self.numbering, self.number = kind, numbering, start - 1
        self.has_item = False

    def item(self, tex: Reducer, token: TexToken) -> None:
        label = tex.stream.optional() or []
        if not self.has_item:
            self._start(tex)
        tex.add("\n\\item ")
        if self.kind == "description":
            tex.add("[")
            tex.add(term := Element(Sort.GROUP, options={"inline": "yes"}))
            tex.add("] ")
            tex.into(term, label)
        elif _has_words(label):
            tex.stream.push(label, lambda: tex.text(" "))
        if self.kind == "enumerate":
            self.number += 1
            tex.group.labelled = Element(Sort.ANCHOR, text=numeral(self.number, self.numbering))
            tex.add(tex.group.labelled)

    def _start(self, tex: Reducer) -> None:
        """Begin the list at its first item, for there may be text before that."""
        self.has_item = True
        tex.add(f"\n\n\\begin{{{self.kind}}}")
        if self.kind == "enumerate":
            self.number = tex.preamble.counters.pop("enumi", self.number)
            tex.add(f"[{self.numbering}.]\\setcounter{{enumi}}{{{max(self.number, 0)}}}")

    def end(self, tex: Reducer) -> None:
        if self.has_item:
            tex.add(f"\n\\end{{{self.kind}}}")
        if self.kind == "enumerate":
            tex.preamble.counters["last item"] = self.number


def _list(tex: Reducer, token: TexToken) -> None:
    name = token.text.rstrip("*")
    kind = next(kind for kind, names in _KINDS.items() if name in names.split())
    options = source_of(tex.stream.optional() or [])
    sign = tex.stream.arguments({"list": "Tm", "labeling": "m"}.get(name, ""))
    first = [each for each in islice(tex.stream.ahead(), 12) if each.text.strip()]
    label = _text_in(first[1:]) if first[:1] and first[0].name == "item" else ""
    if re.match(r"\[[^\]]*\w", label):
        kind = "description"  # the author has labelled the items
    elif (
        name == "trivlist"
        or (name == "list" and not sign)
        or source_of(first[:2]).startswith(r"\item[]")
    ):
        # A list without signs is the way to indent a quotation.
        set_off(tex, Element(Sort.GROUP if name == "trivlist" else Sort.QUOTATION))
        return
    depth = sum(group.name in _KINDS["enumerate"].split() for group in tex.groups[:-1])
    start = re.search(r"start *= *([0-9]{1,4})", options)
    number = tex.preamble.counters["last item"] + 1 if "resume" in options else 1
    numbering = _numbering(options) or ("a" if name == "xlist" else _BY_DEPTH[depth % 4])
    own = _OpenList(kind, numbering, int(start[1]) if start else number)
    group = set_off(tex, Element(Sort.GROUP))
    group.parts = {"item": own.item, "ex": own.item} if name == "xlist" else {"item": own.item}
    group.on_close.append(lambda: own.end(tex))


def _text_in(tokens: Tokens) -> str:
    return "".join(each.text for each in tokens if each.cat is Cat.TEXT)


def _numbering(options: str) -> str:
    if counter := re.search(rf"\\({'|'.join(NUMERALS)})\b", options):
        return NUMERALS[counter[1]]
    sample = re.fullmatch(r"\W*([1aAiI])\W*", options)
    return sample[1] if sample else ""


def _stray_item(tex: Reducer, token: TexToken) -> None:
    """Begin a paragraph for an item of a list that we do not know."""
    tex.new_paragraph()
    tex.stream.push(tex.stream.optional() or [], lambda: tex.text(" "))


HANDLERS: dict[str, Handler] = {
    **{f"begin {name}": _list for names in _KINDS.values() for name in names.split()},
    "item": _stray_item,
}
