"""A work in the bibliography and in the list of abbreviations, in a CSL style."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.problems import Topic
from sphinx_scholar.engine.positions import Position
from sphinx_scholar.engine.styling.style import MISSING, Abbreviation, ListEntry
from sphinx_scholar.styles.csl import sources
from sphinx_scholar.styles.csl.citing import unprintable
from sphinx_scholar.styles.csl.elements.case import is_minor
from sphinx_scholar.styles.csl.elements.context import LeadingNames, Tokens
from sphinx_scholar.styles.csl.elements.decoration import joined, literal, plain
from sphinx_scholar.styles.csl.entries import parts_of, without_stop
from sphinx_scholar.styles.csl.processor import Standing
from sphinx_scholar.styles.standard import archives
from sphinx_scholar.styles.standard.part_roles import missing
from sphinx_scholar.text.rich import Text, italic, join, sentences, terminated

if TYPE_CHECKING:
    from sphinx_scholar.styles.csl import CslStyle


def replaces_repeated_names(style: CslStyle) -> bool:
    """Return whether a rule or the like stands for the names of the entry above."""
    return "subsequent-author-substitute" in style.list_area.options


def list_entry(style: CslStyle, work: Entry, position: Position) -> ListEntry:
    above = position.previous if replaces_repeated_names(style) else None
    names_above = _leading_names(style, above) if above else None
    tokens, context, _ = style.processor.entry(work, previous_lead=names_above)
    if values := sources.fuller_holding(style, work, context):
        fuller = Standing(values=values)
        tokens, context, _ = style.processor.entry(work, fuller, previous_lead=names_above)
    style.leading_names[work] = context.lead
    _report_lost_capital(style, work, tokens)
    parts = parts_of(tokens, style.list_area, style.layout())
    if len(work.members) > 1:
        others = (entry_in_sentence(style, member) for member in work.members[1:])
        text = joined(literal("; "), (without_stop(parts.text), *others))
        parts = parts._replace(text=text + literal("."))
    if parts.text and (
        lacking := sources.lacking_holding(style, work, tokens, context, in_full=True)
    ):
        parts = parts._replace(text=terminated(sentences(Text(parts.text), lacking)).tokens)
    heading, label, entry, annotation = map(style.settled, parts)
    return ListEntry(entry, label, heading, annotation)


def _leading_names(style: CslStyle, work: Entry) -> LeadingNames | None:
    # The names depend on this. The call tells the cache so, even if they are known already.
    style.processor.distinction(work)
    if work not in style.leading_names:
        style.leading_names[work] = style.processor.entry(work).context.lead
    return style.leading_names[work]


def _report_lost_capital(style: CslStyle, work: Entry, printed: Tokens) -> None:
    """Give a notice if sentence case may have hit a name. Only braces mark one in a `.bib` file."""
    if work.item or "{" in work.raw("title"):
        return
    title = str(style.processor.work(work).values.get("title", ""))
    if title in plain(printed) and (lowered := _first_lowered(title, work.plain("title"))):
        message = (
            f"this style prints '{lowered}' without its capital; "
            "in all titles, put braces around each name"
        )
        work.report("title", Topic.FIELD, message, once_for="sentence case", is_notice=True)


def _first_lowered(printed: str, typed: str) -> str:
    """Return the first word that has lost a capital which it would have in headline case."""
    for new, old in zip(printed.split(), typed.split(), strict=False):
        if new != old and new == old.lower() and not is_minor(new):
            return new
    return ""


def entry_in_sentence(style: CslStyle, work: Entry, *, hides_lead: bool = False) -> Tokens:
    """Return the work's entry without its number and its last full stop."""
    if work.type == MISSING:
        return missing(work.typed_key).tokens
    tokens = style.processor.entry(work, hides_lead=hides_lead).tokens
    parts = parts_of(tokens, style.list_area, style.layout())
    label = () if style.compiled.is_numbered else parts.label
    text = joined((" ",), (parts.heading, label, parts.text))
    return without_stop(text) or unprintable(work).tokens


def entry_below_archive(style: CslStyle, work: Entry) -> Text:
    """Return a work's entry in a list by archives. A published work keeps the style's own."""
    if style.parts.is_document(work):
        entry = sources.document_facts(style, work)
    else:
        entry = style.settled(entry_in_sentence(style, work.without_reports()))
    return terminated(join(": ", archives.mark(work), entry))


def abbreviations(style: CslStyle, work: Entry, *, only_shorthand: bool) -> Iterator[Abbreviation]:
    """Yield the work's siglum, its archive, and its journal if the style abbreviates that."""
    has_siglum = sources.has_siglum(style, work)
    if work.has("shorthand") or (has_siglum and not only_shorthand):
        entry = terminated(style.settled(entry_in_sentence(style, work)))
        siglum = sources.label(style, work) if has_siglum else work.text("shorthand")
        yield Abbreviation(entry, siglum)
    yield from () if only_shorthand else archives.abbreviations(work)
    values = style.processor.work(work).values
    short, full = values.get("container-title-short"), values.get("container-title")
    if only_shorthand or not (isinstance(short, Text) and isinstance(full, Text)):
        return
    forms = (style.processor.cite(work, Standing(("first",))), style.processor.entry(work))
    if short != full and any("container-title-short" in f.context.printed for f in forms):
        text, label = (italic(style.settled(each.tokens)) for each in (full, short))
        yield Abbreviation(text, label)
