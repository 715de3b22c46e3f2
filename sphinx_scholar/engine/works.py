"""Which works a stretch of the book brings into its lists."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.model import UNPRINTED_FIELDS
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.citations import Citation
from sphinx_scholar.engine.style import Style

_NESTED = re.compile(r"\\[A-Za-z]{0,20}[Cc]ite[a-z]{0,20}\*?(?:\[[^\]]{0,200}\]){0,2}\{([^{}]*)\}")


def nested_keys(source: str) -> Iterator[str]:
    """The keys that citation commands in a field or a locator name."""
    if "ite" in source:
        for listed in _NESTED.findall(source):
            yield from filter(None, map(str.strip, listed.split(",")))


def cited_keys(citation: Citation) -> Iterator[str]:
    yield from nested_keys(citation.prenote + citation.postnote)
    for cite in citation.cites:
        yield cite.key
        yield from nested_keys(cite.prenote + cite.locator.raw + cite.afterword)


def collect(library: Library, style: Style, keys: Iterable[str]) -> dict[str, Entry]:
    """The works with these keys, and those that they bring along, in the order of citing."""
    works: dict[str, Entry] = {}
    named = (k for key in dict.fromkeys(keys) for k in (library.keys() if key == "*" else [key]))
    for work in filter(None, map(library.get, named)):
        works.setdefault(work.key, work)
    waiting = list(works.values())
    children: Counter[tuple[str, str]] = Counter()
    for work in waiting:
        more = [*work.members, *style.lists_too(work), *_cited_in_fields(library, style, work)]
        for link in ("crossref", "xref"):
            if work.parent and (parent := library.get(work.raw(link))):
                children[link, parent.key] += 1
                if children[link, parent.key] >= int(style.option(f"min{link}s", work)):
                    more.append(parent)
        for other in more:
            if other.key not in works:
                works[other.key] = other
                waiting.append(other)
    return works


def _cited_in_fields(library: Library, style: Style, work: Entry) -> Iterator[Entry]:
    for name, found in work.fields.items():
        if "ite" not in found.raw or name in UNPRINTED_FIELDS:
            continue
        if name in ("annotation", "library") and not (
            name in style.declared and style.option(name, work)
        ):
            continue
        for key in nested_keys(found.raw):
            if other := library.get(key):
                yield other
            else:
                work.report(name, Topic.KEY, library.unknown(key))
