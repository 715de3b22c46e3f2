"""Laws 1 to 3, on generated chapters. `SEEDS=40` in the environment makes it try more."""

import os

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from manuscripts import broken_laws, cases, printed
from support import CHICAGO, CSL_STYLES, LANGUAGES, STYLES, Book

OTHERS = [CHICAGO, "chicago-author-date.csl", "mhra-notes.csl", "infoclio-de.csl", "oscola.csl"]
#: Without this option, sbl's rule is to give an article's pages in place of the cited one.
OPTIONS = {"sbl": {"citepages": "omit"}}
CHAPTERS = 8 * int(os.environ.get("SEEDS", "1"))


@pytest.mark.parametrize("style", [*STYLES, *CSL_STYLES, *OTHERS])
@settings(max_examples=CHAPTERS, suppress_health_check=list(HealthCheck))
@given(
    generated=st.lists(cases(), min_size=80, max_size=80),
    language=st.sampled_from(LANGUAGES),
    has_ibid=st.booleans(),
    has_sigla=st.booleans(),
)
def test_a_citation_fits_its_sentence(
    tmp_path_factory, style, generated, language, has_ibid, has_sigla
):
    book = Book(tmp_path_factory.mktemp("laws"))
    options = OPTIONS.get(style, {}) | {"ibidtracker": has_ibid}
    options |= {"sigla": has_sigla, "introduceonce": has_sigla}
    pairs = printed(book, generated, style, language=language, scholar_options=options)
    assert [
        (case.source, text, laws) for case, text in pairs if (laws := broken_laws(case, text))
    ] == []
