"""Taking the commands out of a formula that no format but LaTeX's PDF could set."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, partial

from sphinx_scholar.importing.model.manuscript import Losses
from sphinx_scholar.importing.model.tree import Element, Sort, walk
from sphinx_scholar.text.tex import symbols
from sphinx_scholar.text.tex.mathml import mathml_of

_COMMAND = re.compile(r"\\(?:([A-Za-z@]+)(?=(\s*\{)?)|.)")
#: The same commands under the names that other packages give them.
_SYNONYMS = {
    "symup": "mathrm",
    "unit": "mathrm",
    "hbox": "text",
    "ensuremath": "",
    "xspace": "",
} | {f"sym{name}": f"math{name}" for name in ("bf", "it", "sf", "bb", "cal", "frak")}


def mend_formulas(blocks: Iterable[Element], losses: Losses, place: object) -> None:
    """Leave no formula that would print as it is typed. `place` is for those that have none."""
    for each in walk(blocks):
        place = each.place or place
        if each.sort not in (Sort.FORMULA, Sort.DISPLAY) or _is_readable(each.text):
            continue
        unknown: list[str] = []
        each.text = _COMMAND.sub(partial(_mended, unknown), each.text)
        if not _is_readable(each.text):
            losses.add(
                "a formula that cannot be read, of which the letters and signs are kept", place
            )
            signs = re.sub(r"\\(?:begin|end)\{\w*\}|\\[A-Za-z@]*|[{}$&#%^_~]", " ", each.text)
            each.text = rf"\text{{{' '.join(signs.split())}}}"
        for name in unknown:
            losses.add(f"the unknown command \\{name[:40]} in a formula, which is now text", place)


def _mended(unknown: list[str], found: re.Match[str]) -> str:
    name = found[1]
    if (
        not name
        or name in ("begin", "end", "left", "right")
        or _is_readable(f"x\\{name}{{1}}{{2}}{{3}}")
    ):
        return found[0]
    if name in _SYNONYMS:
        return _SYNONYMS[name] and f"\\{_SYNONYMS[name]}"
    if not found[2] and (sign := symbols.symbol(name)):
        return sign
    unknown.append(name)
    return "" if found[2] else rf"{{\mathrm{{{name}}}}}"


@cache
def _is_readable(tex: str) -> bool:
    return mathml_of(tex, is_block=True) is not None
