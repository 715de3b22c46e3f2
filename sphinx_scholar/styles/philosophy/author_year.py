"""philosophy-classic and philosophy-modern: "Knuth (1984, 1986a,b)"."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.holdings import is_held
from sphinx_scholar.engine.citations import Command, Locator
from sphinx_scholar.engine.positions import Cited, Position
from sphinx_scholar.engine.styling.labels import label_date
from sphinx_scholar.engine.styling.style import MISSING
from sphinx_scholar.styles.philosophy.blocks import authors, latin_word, with_role
from sphinx_scholar.styles.philosophy.editions import facts
from sphinx_scholar.styles.philosophy.entry_types import as_printed, repeats_head, with_year_at_end
from sphinx_scholar.styles.standard.dates import written_date
from sphinx_scholar.styles.standard.locators import with_place
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.styles.standard.roles import cited_work, with_authors_words
from sphinx_scholar.text.rich import (
    EMPTY,
    Text,
    commas,
    concat,
    entry_link,
    join,
    parens,
    verbatim,
    words,
)

if TYPE_CHECKING:
    from sphinx_scholar.styles.philosophy import PhilosophyClassic


def name_before_year(style: PhilosophyClassic, work: Entry) -> Text:
    """What stands before the year: the names, or the `label` field, or the title."""
    names = style.surnames(work)
    return names or work.text("label") or style.short_title(work) or verbatim(work.typed_key)


def label_year(style: PhilosophyClassic, work: Entry) -> Text:
    year = written_date(style, label_date(work), "year")
    return year or (style._scholar.locale.term("nodate") if style.option("nodate", work) else EMPTY)


def year_letter(style: PhilosophyClassic, work: Entry) -> Text:
    letter, date = style._scholar.labels.year_letter(work), label_date(work)
    return concat(letter) if date.start else parens(letter)


def lettered_year(style: PhilosophyClassic, work: Entry) -> Text:
    return label_year(style, work) + year_letter(style, work)


def by_title(style: PhilosophyClassic, work: Entry) -> Text:
    """The names and the title, as in "Aristotle, Nich.

    Ethics", for a work whose year says nothing.
    """
    names = style.surnames(work)
    return commas(EMPTY if style.nameless else names, style.short_title(work))


def document_citation(
    style: PhilosophyClassic, work: Entry, at: Locator, position: Position
) -> Text:
    """An unprinted source, which a shelfmark finds and a year does not. At first it is in full."""
    if position.first:
        text = with_year_at_end(style, work, Position())
    else:
        names = EMPTY if style.nameless else style.surnames(work)
        text = commas(names, style.short_document(work))
    return with_place(text, style.locator(work, at))


def goes_by_shelfmark(style: PhilosophyClassic, work: Entry) -> bool:
    return style._scholar.is_document(work) and is_held(work) and not work.has("shorthand")


def goes_by_shorthand(style: PhilosophyClassic, cited: Cited) -> bool:
    introduced = cited.position.first and style.option("shorthandintro", cited.work)
    return cited.work.has("shorthand") and not introduced


def by_author(style: PhilosophyClassic, works: Sequence[Cited]) -> Iterator[list[Cited]]:
    """Group the works that follow one another and can share one mention of their author."""
    prenotes = 0

    def key(cited: Cited) -> object:
        nonlocal prenotes
        prenotes += 1 if cited.cite.prenote else 0
        work = cited.work.lead
        if stands_alone(style, cited) or not style._scholar.label_names(work):
            return object()
        return prenotes, cited.cite.starred, style._scholar.label_names(work).identity

    return (list(group) for _, group in groupby(works, key))


def stands_alone(style: PhilosophyClassic, cited: Cited) -> bool:
    by_title = cited.work.word("entrysubtype") == "classic"
    is_unlabelled = cited.work.type == MISSING or goes_by_shelfmark(style, cited.work)
    return is_unlabelled or by_title or goes_by_shorthand(style, cited)


def is_ibid(cited: Cited) -> bool:
    return cited.position.ibid and not cited.position.first


def author_group(style: PhilosophyClassic, group: Sequence[Cited]) -> Text:
    first = group[0]
    work = first.work.lead
    if work.type == MISSING or (goes_by_shelfmark(style, work) and not is_ibid(first)):
        return with_authors_words(style, first, cited_work(style, Command.CITE, first))
    alone = stands_alone(style, first) or is_ibid(first)
    if work.word("entrysubtype") == "classic" and not goes_by_shorthand(style, first):
        names = EMPTY if first.cite.starred else style.surnames(work)
        text = commas(entry_link(first.work.key, names), years_of_group(style, group))
    else:
        label = EMPTY if alone or first.cite.starred else name_before_year(style, work)
        text = words(entry_link(first.work.key, label), years_of_group(style, group))
    return style._scholar.prenote_text(first.cite.prenote) + text


def group_in_sentence(style: PhilosophyClassic, group: Sequence[Cited]) -> Text:
    first = group[0]
    if first.work.type == MISSING:
        return author_group(style, group)
    if goes_by_shelfmark(style, first.work):
        names = EMPTY if first.cite.starred else style.surnames(first.work)
        rest = style._scholar.enclosed(author_group(style, [first.without_author()]))
        return words(entry_link(first.work.key, names), rest)
    label = EMPTY if first.cite.starred else name_before_year(style, first.work.lead)
    prenote = style._scholar.prenote_text(first.cite.prenote)
    years = style._scholar.enclosed(prenote + years_of_group(style, group))
    return words(entry_link(first.work.key, label), years)


def years_of_group(style: PhilosophyClassic, group: Sequence[Cited]) -> Text:
    """The years and places of one author's works, as in "1984, 1986a,b, p. 5"."""
    text = EMPTY
    before: Cited | None = None
    for cited in group:
        work, cite = cited.work.lead, cited.cite
        same_year = before and label_year(style, before.work.lead) == label_year(style, work)
        only_letter = bool(before and same_year and year_letter(style, work) and is_bare(before))
        year = year_letter(style, work) if only_letter else year_or_stand_in(style, cited)
        year = with_place(entry_link(cited.work.key, year), style.locator(work, cite.locator))
        year += style._scholar.suffix_text(cite.suffix)
        text = join("," if only_letter else ", ", text, year)
        before = cited
    return text


def is_bare(cited: Cited) -> bool:
    return not (cited.cite.locator or cited.cite.suffix or cited.work.has("shorthand"))


def year_or_stand_in(style: PhilosophyClassic, cited: Cited) -> Text:
    work = cited.work.lead
    if goes_by_shorthand(style, cited):
        return style.shorthand(cited.work)
    if is_ibid(cited):
        return latin_word(style, style.term("ibidem"))
    by_title = work.word("entrysubtype") == "classic"
    year = style.short_title(work) if by_title else lettered_year(style, work)
    intro = style._scholar.shorthand_intro(cited.work) if cited.work.has("shorthand") else EMPTY
    return words(year, intro)


def head_and_facts(
    style: PhilosophyClassic, work: Entry, position: Position, order: Order
) -> tuple[Text, Text]:
    """What heads the entry, and the rest. A title that heads it is not repeated."""
    head = authors(style, work, order) or work.text("label")
    if not head:
        title = style._scholar.document_title(work, style.whole_title(work))
        head = title if style._scholar.is_document(work) else style.title(work)
        work = work.with_fields(title=None, subtitle=None)
    return head, facts(style.using(_year_at_end=False), work, position)


def author_year_entry(
    style: PhilosophyClassic, work: Entry, position: Position, order: Order
) -> Text:
    work = as_printed(work)
    is_headless = not work.has("title", "label") and not style.head_names(work)
    if style._scholar.is_below_archive or (is_headless and goes_by_shelfmark(style, work)):
        return with_year_at_end(style, work, position, order)
    head, facts = head_and_facts(style, work, position, order)
    if repeats_head(style, work, position) and style.option("dashed", work):
        head = words("—")
    head = EMPTY if style.nameless else with_role(style, work, head)
    head = words(head, style._scholar.enclosed(lettered_year(style, work)))
    return join(" " if work.type == "periodical" and not work.has("editor") else ", ", head, facts)
