"""The cites of one citation, joined: "Doe 1999a–c, 2001; Roe 2000" and "1–3, 5"."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from sphinx_scholar.styles.csl.context import Tokens
from sphinx_scholar.styles.csl.decoration import literal, plain
from sphinx_scholar.styles.csl.sheet import Section

_DASH = ("–",)


class Piece(NamedTuple):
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


def collapsed(pieces: Sequence[Piece], section: Section) -> Tokens:
    mode, delimiter = section.options.get("collapse", ""), section.layout.get("delimiter")
    after_collapse = section.options.get("after-collapse-delimiter", delimiter)
    parts: list[tuple[Tokens, str]] = []  # each with the delimiter that follows it
    if mode == "citation-number" and "citation-number" in section.printed:
        for run in _runs(pieces, lambda a, b: a.is_bare and b.is_bare and b.number == a.number + 1):
            texts = [piece.before + piece.whole + piece.after for piece in run]
            parts += [(_range(texts), after_collapse)] if run[2:] else [(t, delimiter) for t in texts]
    elif mode.startswith("year") or "cite-group-delimiter" in section.options:
        for run in _runs(pieces, lambda a, b: bool(a.lead) and a.lead == b.lead and not b.before):
            parts.append((_group(run, section, after_collapse), after_collapse if mode else delimiter))
    else:
        parts = [(piece.before + piece.whole + piece.after, delimiter) for piece in pieces]
    return _joined(parts)


def _joined(parts: Sequence[tuple[Tokens, str]]) -> Tokens:
    """A prenote that starts with a mark needs no delimiter before it."""
    whole: Tokens = ()
    waiting = ""
    for text, delimiter in parts:
        if text:
            has_mark = plain(text[:3])[:1] in tuple(",;") and isinstance(text[0], tuple)
            whole, waiting = whole + literal("" if has_mark else waiting) + text, delimiter
    return whole


def _runs(pieces: Sequence[Piece], goes_on: Callable[[Piece, Piece], bool]) -> Iterator[list[Piece]]:
    run: list[Piece] = []
    for piece in pieces:
        if run and not goes_on(run[-1], piece):
            yield run
            run = []
        run.append(piece)
    if run:
        yield run


def _range(texts: Sequence[Tokens]) -> Tokens:
    return texts[0] + _DASH + texts[-1]


def _group(pieces: Sequence[Piece], section: Section, after_collapse: str) -> Tokens:
    """Cites with the same names."""
    options, mode = section.options, section.options.get("collapse", "")
    between = options.get("cite-group-delimiter", ", ")
    between_suffixes = options.get(
        "year-suffix-delimiter", options.get("cite-group-delimiter", section.layout.get("delimiter"))
    )

    def shares_year(a: Piece, b: Piece) -> bool:
        if not (mode.startswith("year-suffix") and a.letter and b.letter and a.is_bare and b.is_bare):
            return False
        return len({plain(p.without_lead()).replace(plain(p.suffix), "\0").rpartition("\0")[0].replace("\0", plain(p.suffix)) for p in (a, b)}) == 1

    parts: list[tuple[Tokens, str]] = []
    for first, *others in _runs(pieces, shares_year):
        text = first.without_lead() if parts and mode else first.whole
        texts = {id(first): first.before + text + first.after}
        suffixes: list[tuple[Tokens, str]] = []
        for run in _runs([first, *others], lambda a, b: b.letter == a.letter + 1):
            own = [texts.get(id(piece), piece.suffix) for piece in run]
            is_range = mode == "year-suffix-ranged" and len(run) > 2
            suffixes += [(each, between_suffixes) for each in ([_range(own)] if is_range else own)]
        parts.append((_joined(suffixes), after_collapse if first.has_locator and mode else between))
    return _joined(parts)
