"""The cites of one citation, joined: "Doe 1999a–c, 2001; Roe 2000" and "1–3, 5"."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sphinx_scholar.styles.csl.elements.context import Tokens
from sphinx_scholar.styles.csl.elements.decoration import literal, plain
from sphinx_scholar.styles.csl.files.sheet import StyleArea
from sphinx_scholar.text.rich import Kind, Token


class CollapsibleCite(NamedTuple):
    """A cite, with the shorter forms that it may take after another."""

    whole: Tokens
    without_lead: Callable[[], Tokens]
    #: Its year suffix alone.
    suffix: Tokens = ()
    #: Its citation number, and the place of its year suffix in the alphabet.
    number: int = 0
    letter: int = 0
    #: The text of its first names.
    lead: str = ""
    has_locator: bool = False
    before: Tokens = ()
    after: Tokens = ()

    @property
    def is_bare(self) -> bool:
        return not (self.has_locator or self.before or self.after)

    def around(self, text: Tokens) -> Tokens:
        return self.before + text + self.after

    def year(self) -> str:
        """Return the text before its year suffix, without the names."""
        return plain(self.without_lead()).rpartition(plain(self.suffix))[0]


class _CiteGroup(NamedTuple):
    text: Tokens
    delimiter: str  # the one after it


def groups_cites(section: StyleArea) -> bool:
    options = section.options
    return options.get("collapse", "").startswith("year") or "cite-group-delimiter" in options


def collapsed(pieces: Sequence[CollapsibleCite], section: StyleArea) -> Tokens:
    if len(pieces) == 1:
        return pieces[0].around(pieces[0].whole)
    return _joined(list(_Collapser(section).parts(pieces)))


def _joined(parts: Sequence[_CiteGroup]) -> Tokens:
    """Join the groups with their delimiters. A prenote that starts with a mark needs none."""
    whole: Tokens = ()
    waiting = ""
    for text, delimiter in parts:
        if text:
            has_mark = isinstance(text[0], Token) and text[0].kind is Kind.PUNCTUATION
            whole, waiting = whole + literal("" if has_mark else waiting) + text, delimiter
    return whole


def _runs(
    pieces: Sequence[CollapsibleCite], goes_on: Callable[[CollapsibleCite, CollapsibleCite], bool]
) -> list[list[CollapsibleCite]]:
    runs: list[list[CollapsibleCite]] = []
    for piece in pieces:
        if not (runs and goes_on(runs[-1][-1], piece)):
            runs.append([])
        runs[-1].append(piece)
    return runs


def _ranged(texts: Sequence[Tokens]) -> Sequence[Tokens]:
    """Return three or more texts as a range from the first to the last, and fewer as they are."""
    return [(*texts[0], "–", *texts[-1])] if len(texts) > 2 else texts


class _Collapser:
    def __init__(self, section: StyleArea) -> None:
        self.section, options = section, section.options
        self.mode, self.delimiter = options.get("collapse", ""), section.layout.get("delimiter")
        self.after_group = options.get("after-collapse-delimiter")
        own = options.get("cite-group-delimiter")
        # Zotero has the comma only where the style says nothing else.
        has_comma = options.get("class") != "note" and self.after_group is None
        self.in_group = own or (", " if has_comma else self.delimiter)
        self.between_suffixes = options.get("year-suffix-delimiter", own or self.delimiter)

    def parts(self, pieces: Sequence[CollapsibleCite]) -> Iterator[_CiteGroup]:
        if self.mode == "citation-number" and "citation-number" in self.section.printed:
            for run in _runs(pieces, self._is_next_number):
                texts = _ranged([piece.around(piece.whole) for piece in run])
                delimiter = self._after(run[-1].has_locator, self.delimiter)
                yield from (_CiteGroup(text, delimiter) for text in texts)
        elif groups_cites(self.section):
            for run in _runs(pieces, self._has_same_lead):
                is_collapsed = self.mode != "year-suffix" or len(run) > 1
                yield _CiteGroup(
                    _joined(list(self._group(run))), self._after(is_collapsed, self.delimiter)
                )
        else:
            yield from (
                _CiteGroup(p.around(p.whole), self._after(True, self.delimiter)) for p in pieces
            )

    def _after(self, is_collapsed: bool, usual: str) -> str:
        return self.after_group if is_collapsed and self.after_group is not None else usual

    @staticmethod
    def _is_next_number(last: CollapsibleCite, piece: CollapsibleCite) -> bool:
        return last.is_bare and piece.is_bare and piece.number == last.number + 1

    def _has_same_lead(self, last: CollapsibleCite, piece: CollapsibleCite) -> bool:
        """Return whether two cites start with the same names, and so may share them."""
        has_lead = piece.lead or "author" not in self.section.printed
        return bool(has_lead) and last.lead == piece.lead

    def _has_same_year(self, last: CollapsibleCite, piece: CollapsibleCite) -> bool:
        may_share = all(each.letter and each.is_bare for each in (last, piece))
        return self.mode.startswith("year-suffix") and may_share and last.year() == piece.year()

    def _group(self, pieces: Sequence[CollapsibleCite]) -> Iterator[_CiteGroup]:
        """Yield cites with the same names, the later ones nameless, and years with suffixes."""
        for year in _runs(pieces, self._has_same_year):
            first = year[0]
            text = first.without_lead() if self.mode and first is not pieces[0] else first.whole
            suffixes: list[_CiteGroup] = []
            for run in _runs(year, lambda last, piece: piece.letter == last.letter + 1):
                texts = [first.around(text) if each is first else each.suffix for each in run]
                shown = _ranged(texts) if self.mode == "year-suffix-ranged" else texts
                suffixes += (_CiteGroup(each, self.between_suffixes) for each in shown)
            yield _CiteGroup(_joined(suffixes), self._after(first.has_locator, self.in_group))
