"""The book or a chapter as CSL-JSON, as BibTeX, and in the book's own style."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Callable, Sequence

from sphinx_scholar.database.library import Library
from sphinx_scholar.engine.book import FormattedBook
from sphinx_scholar.engine.citations import Citation, Cite, Command
from sphinx_scholar.engine.listing.lists import ListRequest
from sphinx_scholar.engine.positions import Occurrence
from sphinx_scholar.extension.contributors import ContributorName
from sphinx_scholar.extension.formats.citable import Citable
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.records import Contributor
from sphinx_scholar.registry import failures_of
from sphinx_scholar.text.runs import Runs, plain, with_link

_TEX_SIGNS = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    # BibTeX counts a brace even after a backslash.
    | {"{": r"\textbraceleft{}", "}": r"\textbraceright{}"}
)


def key_of(work: Citable) -> str:
    """Return a key such as `lee2027salt`."""
    names = [each.name.family for each in (*work.authors, *work.editors)]
    words = [word for word in plain(work.title).split() if len(word) > 3]
    typed = "".join((*names[:1], work.publication.year, *words[:1]))
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", typed).casefold()) or "book"


def as_csl_json(work: Citable) -> str:
    facts = work.publication

    def title(runs: Runs) -> str:
        return _with_italics(runs, str, "<i>{}</i>")

    date = (
        {"date-parts": [[int(facts.year)]]} if facts.year.isdecimal() else {"literal": facts.year}
    )
    item = {
        "id": key_of(work),
        "type": "chapter" if work.book else "thesis" if work.institution else "book",
        "title": title(work.title),
        "author": [_csl_name(each.name) for each in work.authors],
        "editor": [_csl_name(each.name) for each in work.editors],
        "container-title": work.book and title(work.book.title),
        "collection-title": facts.series,
        "edition": facts.edition,
        "publisher": work.institution or facts.publisher,
        "publisher-place": facts.place,
        "issued": facts.year and date,
        "ISBN": facts.isbn,
        "DOI": facts.doi,
        "URL": facts.url,
        "language": work.language,
    }
    given = {name: value for name, value in item.items() if value}
    return json.dumps([given], ensure_ascii=False, indent=2)


def _csl_name(name: ContributorName) -> dict[str, str]:
    if not name.given:
        return {"literal": name.family}
    parts = zip(("family", "given", "dropping-particle", "suffix"), name[1:], strict=True)
    return {part: text for part, text in parts if text}


def as_bibtex(work: Citable) -> str:
    facts = work.publication

    def title(runs: Runs) -> str:
        return _with_italics(runs, _tex, r"\emph{{{}}}")

    texts = {
        "series": facts.series,
        "edition": facts.edition,
        "school": work.institution,
        "publisher": facts.publisher,
        "address": facts.place,
        "year": facts.year,
        "isbn": facts.isbn,
        "langid": work.language,
    }
    fields = {
        "author": _bibtex_names(work.authors),
        "editor": _bibtex_names(work.editors),
        "title": title(work.title),
        "booktitle": title(work.book.title) if work.book else "",
        **{name: _tex(text) for name, text in texts.items()},
        **{
            name: re.sub("[{}]", "", text)
            for name, text in (("doi", facts.doi), ("url", facts.url))
        },
    }
    if " and " in fields["publisher"]:  # or biblatex would read two publishers
        fields["publisher"] = f"{{{fields['publisher']}}}"
    # BibTeX has no type for any thesis, and `@phdthesis` would claim a degree.
    kind = "incollection" if work.book else "thesis" if work.institution else "book"
    lines = "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items() if text)
    return f"@{kind}{{{key_of(work)},\n{lines}}}"


def _bibtex_names(people: Sequence[Contributor]) -> str:
    def spelled(name: ContributorName) -> str:
        family, given, particle, suffix = map(_tex, name[1:])
        parts = (f"{particle} {family}".strip(), suffix, given)
        return ", ".join(filter(None, parts)) if given else f"{{{family}}}"

    return " and ".join(spelled(each.name) for each in people)


def _tex(text: str) -> str:
    return text.translate(_TEX_SIGNS)


def _with_italics(runs: Runs, escaped: Callable[[str], str], italic: str) -> str:
    return "".join((italic if shape.italic else "{}").format(escaped(text)) for text, shape in runs)


def in_style(work: Citable, settings: Settings) -> Runs:
    """Return the entry that the book's style would give the work in a bibliography."""
    library, key = Library(language=settings.locale.language), key_of(work)
    library.add(as_csl_json(work), "citable.json")
    cited = [Occurrence(Citation(Command.NOCITE, ((Cite(key),),)))]
    with failures_of(settings.style):
        (listing,) = FormattedBook(library, settings.style, cited, [ListRequest(only=(key,))]).lists
    if not listing.items:
        return work.title
    item = listing.items[0]
    runs = item.text if settings.style.cites_by_number else item.standing_alone
    return with_link(runs, "")
