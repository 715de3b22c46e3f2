"""A role's content, in any of its five forms."""

from __future__ import annotations

import re
from dataclasses import replace

from sphinx_scholar.database.ranges import count_numbers
from sphinx_scholar.engine.citations import Citation, Cite, Command, Locator
from sphinx_scholar.text.braces import group_end, split, unbraced

FORMS = "`key`, `see @key, 12; @other`, `[See][12]{key}` or `{see}key{12}`"

_KEY = r"[^\s,{}\[\]]+"
_PANDOC_KEY = re.compile(
    r"(?<![\w\\])(-?)@(?:\{([^{}]+)\}|(\*|\w(?:\w|[:.#$%&+?<>~/'’-]+(?=\w))*))"
)
_PAGE_LABEL = re.compile(r"(?:pp?|S)\.[ ~]?")


class CitationSyntaxError(ValueError):
    def __init__(self, content: str) -> None:
        super().__init__(f"cannot read the citation '{content[:200]}'; write it as {FORMS}")


def parse_citation(command: Command, content: str) -> Citation:
    content = " ".join(filter(None, re.split(r"[ \t\n]", content)))
    if command is Command.LOC:
        bare = re.fullmatch(r"(?:\\loc)?\[(.*)\]", content)
        return Citation(command, postnote=f"\\loc[{bare[1] if bare else content}]")
    for form in (_biblatex, _pandoc, _keys):
        if citation := form(command, content):
            return citation
    raise CitationSyntaxError(content)


def _take(content: str, place: int, opener: str, most: int) -> tuple[list[str], int]:
    """Up to `most` groups that start with `opener`, and the place after them."""
    groups: list[str] = []
    while len(groups) < most:
        place += content.startswith(" ", place)
        end = group_end(content, place) if content.startswith(opener, place) else None
        if end is None:
            break
        groups.append(content[place + 1 : end - 1].strip())
        place = end
    return groups, place


def _biblatex(command: Command, content: str) -> Citation | None:
    starred = content.startswith("*")
    outer, place = _take(content, int(starred), "(", 2)
    groups: list[tuple[Cite, ...]] = []
    while place < len(content):
        notes, place = _take(content, place, "[", 4)
        braced, place = _take(content, place, "{", 1)
        keys = [key.strip() for listed in braced for key in listed.split(",") if key.strip()]
        if not keys or any("{" in key for key in keys):
            return None
        prenote, locator, afterword = _notes([unbraced(note) for note in notes])
        cites = [Cite(key, starred=starred) for key in keys]
        cites[0] = replace(cites[0], prenote=prenote)
        cites[-1] = replace(cites[-1], locator=Locator(locator), afterword=afterword)
        groups.append(tuple(cites))
    prenote, postnote = ["", "", *outer][-2:]
    return Citation(command, tuple(groups), prenote, postnote) if groups else None


def _notes(notes: list[str]) -> tuple[str, str, str]:
    if len(notes) <= 2:
        prenote, locator = ["", "", *notes][-2:]
        return prenote, locator, ""
    prenote, inner, locator, afterword = ["", *notes][-4:]
    inner, locator = (f"\\loc[{n}]" if re.match(r"\w+=", n) else n for n in (inner, locator))
    return prenote, f"({{{inner}}}){locator}" if inner else locator, afterword


def _pandoc(command: Command, content: str) -> Citation | None:
    if content.startswith("[") and group_end(content, 0) == len(content):
        content = content[1:-1]
    if any(content.count(a) != content.count(b) for a, b in ("[]", "{}")):
        return None
    pieces: list[list[str]] = []
    for piece in split(content, ";"):
        if _PANDOC_KEY.search(piece) or not pieces:
            pieces.append([])
        pieces[-1] += [piece] if piece else []
    groups: list[list[Cite]] = []
    for piece in map("; ".join, pieces):
        keys = list(_PANDOC_KEY.finditer(piece))
        if not keys:
            return None
        for key, following in zip(keys, [*keys[1:], None], strict=True):
            prenote = piece[: key.start()].strip() if key is keys[0] else ""
            rest = piece[key.end() : following.start() if following else None]
            cite = Cite(key[2] or key[3], prenote, _pandoc_locator(rest), starred=bool(key[1]))
            if groups and not (cite.prenote or cite.locator or groups[-1][-1].locator):
                groups[-1].append(cite)
            else:
                groups.append([cite])
    return Citation(command, tuple(map(tuple, groups)))


def _pandoc_locator(rest: str) -> Locator:
    rest = unbraced(rest.strip(" ,"))
    label = _PAGE_LABEL.match(rest)
    # Pandoc's users write "p. 12", and leave it to the style whether "p." prints.
    return Locator(rest[label.end() :] if label and count_numbers(rest[label.end() :]) else rest)


def _keys(command: Command, content: str) -> Citation | None:
    cites = []
    for piece in filter(None, split(content, ",")):
        before, place = _take(piece, 0, "{", 1)
        key = re.compile(rf" ?({_KEY})").match(piece, place)
        if key is None:
            return None
        after, place = _take(piece, key.end(), "{", 1)
        if place < len(piece) or key[1].startswith("("):
            return None
        cites.append(Cite(key[1], "".join(before), Locator("".join(after))))
    if any(cite.locator or cite.prenote for cite in cites):
        return Citation(command, tuple((cite,) for cite in cites))
    return Citation(command, (tuple(cites),)) if cites else None
