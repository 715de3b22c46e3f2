"""A citation has a scope: a language, a contribution and a reset."""

import pytest

from sphinx_scholar import SBL
from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.engine.citations import Citation, Cite, Command
from sphinx_scholar.engine.memory import Memory
from sphinx_scholar.engine.positions import Note, Occurrence, Scope
from sphinx_scholar.registry import configure
from sphinx_scholar.text.runs import plain

FULL, SHORT = "Ann Lee, Salt (1990).", "Lee, Salt."
OTHERS = [Scope(language="de"), Scope(contribution="second"), Scope(reset=1)]


def notes(*scopes, kept=None):
    """The note for one work in each scope, each batch's stamp, and what the cache keeps."""
    library = Library()
    library.add("@book{lee, author = {Lee, Ann}, title = {Salt}, year = 1990}", "works.bib")
    citation, memory = Citation(Command.AUTOCITE, ((Cite("lee"),),)), Memory(library, kept)
    occurrences = [
        Occurrence(citation, note=Note(n, str(n + 1)), document=n, scope=scope)
        for n, scope in enumerate(scopes)
    ]
    book = FormattedBook(library, configure(SBL), occurrences, memory=memory)
    stamps = [batch.citations.stamp for batch in book.batches]
    return [plain(each.printed.note) for each in book.citations], stamps, memory.close()


@pytest.mark.parametrize(("other", "second"), list(zip(OTHERS, [SHORT, FULL, FULL], strict=True)))
def test_a_work_is_cited_in_full_once_for_each_contribution_and_reset(other, second):
    assert notes(Scope(), other, Scope(), other)[0] == [FULL, second, SHORT, SHORT]


@pytest.mark.parametrize(
    ("other", "is_reused"), list(zip(OTHERS, [False, False, True], strict=True))
)
def test_the_cache_tells_languages_and_contributions_apart(other, is_reused):
    _, stamps, kept = notes(Scope())
    assert (notes(other, kept=kept)[1] == stamps) is is_reused
