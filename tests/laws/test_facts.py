"""Law 4: for each field of a work, either the style prints it, or `check` says that it does not."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from libraries import FACTS, TYPES, USUAL, checked, entry, judged, printed
from support import CHICAGO, STYLES

from sphinx_scholar.database.csl.variables import TYPES as CSL_TYPES
from sphinx_scholar.database.csl.variables import VARIABLES, csl_name


@pytest.mark.parametrize("style", [*STYLES, CHICAGO, "apa.csl", "ieee.csl"])
@settings(max_examples=60)
@given(st.sampled_from(TYPES), st.sets(st.sampled_from(sorted(FACTS)), max_size=14), st.booleans())
def test_a_field_prints_or_is_named(tmp_path_factory, style, kind, more, is_usual):
    fields = sorted(more.union(USUAL[kind].split() if is_usual else ["title"]))
    path = tmp_path_factory.getbasetemp() / "facts.bib"
    path.write_text(entry(kind, fields))
    assert judged(path, style, fields) == (set(), set())


_UNSEEN = "language isbn issn abstract annote keyword citation-label page-first call-number".split()
_PRINTABLE = sorted({csl_name(name) for name in VARIABLES if name not in _UNSEEN})


def _variable(name):
    """A value, and what shows that it is printed."""
    number, kind = _PRINTABLE.index(name), VARIABLES[name.lower().replace("_", "-")]
    word = f"Q{chr(97 + number // 26)}{chr(97 + number % 26)}xo"
    if kind.is_date:
        return {"date-parts": [[1700 + number]]}, str(1700 + number)
    if kind.is_name:
        return [{"family": word, "given": "Ann"}], word
    return f"https://example.org/{word}" if name == "URL" else word, word


@pytest.mark.parametrize(
    "style", ["sbl", "sbl-v2", "philosophy-verbose", "geschichtsfrkl", CHICAGO]
)
@settings(max_examples=60)
@given(st.sampled_from(sorted(CSL_TYPES)), st.sets(st.sampled_from(_PRINTABLE), max_size=12))
def test_a_variable_prints_or_is_named(tmp_path_factory, style, kind, names):
    item = {"id": "k", "type": kind} | {name: _variable(name)[0] for name in {*names, "title"}}
    path = tmp_path_factory.getbasetemp() / "facts.json"
    path.write_text(json.dumps([item]))
    text, said = " ".join(printed(path, style)).casefold(), checked(path, "--style", style)
    for name in names:
        assert (_variable(name)[1].casefold() in text) != (f"leaves out '{name}'" in said), name
