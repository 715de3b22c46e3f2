"""Fitting a citation into the author's sentence, in the same way for every style.

A style says how works are cited. `fit` decides what the sentence asks for around that: whether the
citation stands in parentheses, where it takes a capital or a full stop, and where the space before
it and the punctuation after it go.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import cache
from typing import NamedTuple, TypeAlias

from sphinx_scholar.engine.citations import Citation, Command, Manner
from sphinx_scholar.engine.positions import Cited, Occurrence
from sphinx_scholar.engine.styling.style import Style, StyledCitation
from sphinx_scholar.engine.surroundings import EARLIER_CITATION, Sequel, Surroundings
from sphinx_scholar.locales import Locale
from sphinx_scholar.text.punctuation import THIN_SPACE, repeats_stop
from sphinx_scholar.text.rich import FORCED_CAPITAL, Text, concat, starts_raised, terminated, words
from sphinx_scholar.text.runs import Run, Runs, plain

#: Finishes a text. It is told whether that starts a sentence, and whether it stands in parentheses.
Finish: TypeAlias = Callable[[Style, Text, bool, bool], Runs]

_ALL = 999
_CAPITAL = Text((FORCED_CAPITAL,))


class Printed(NamedTuple):
    """What a citation prints: `text` in the line, and `note` in a note of its own.

    `text` stands before the note's mark, and the punctuation `after` behind it. `stop` ends the
    author's sentence before `text`.
    """

    text: Runs = ()
    note: Runs = ()
    after: str = ""
    stop: str = ""


class WordsBefore(Enum):
    """What the words before a citation are, in a note or in the author's parentheses."""

    NOTHING = auto()  # the citation opens the paragraph
    SENTENCE = auto()  # "He is wrong."
    STATEMENT = auto()  # "He is wrong"
    UNFINISHED = auto()  # "Quoted in"


class _Form(NamedTuple):
    """A citation as its sentence wants it, before the style prints it."""

    citation: Citation
    cited: Sequence[Cited]
    #: The punctuation that follows.
    marks: str
    starts_sentence: bool
    in_parentheses: bool = False
    #: Whether a prenote in Pandoc's form takes a capital where it prints in line.
    has_capital: bool = False


def fit(style: Style, occurrence: Occurrence, cited: Sequence[Cited], finish: Finish) -> Printed:
    """Return what a citation prints at its place in the author's sentence."""
    citation, around = occurrence.citation, occurrence.around
    style = style.using(in_note=occurrence.in_authors_note)
    form = _Form(citation, cited, around.punctuation, around.starts_sentence)
    if around.lead is not None and (style.in_note or not style.makes_note(citation.command)):
        lead = _lead(around, style.locale)
        if style.in_note and _is_new_sentence(lead, around) and style.is_sentence(citation, cited):
            return _as_sentence(style, citation, cited, around, finish)
        form = _after_lead(style, form, around, lead)
        style = style.using(_in_parentheses=True) if form.in_parentheses else style
    text, note = _output(style, form, around)
    marks, after = form.marks, ""
    if note and not style.moves_punctuation(citation.command):
        marks, after = "", marks
    runs = (
        _in_text(style, text, form._replace(marks=marks), around, finish) if text else _alone(marks)
    )
    if note and style.locale.conventions.space_before_mark:
        runs = (*runs, Run(THIN_SPACE))
    return Printed(runs, finish(style, note, True, False), after)


def _after_lead(style: Style, form: _Form, around: Surroundings, lead: WordsBefore) -> _Form:
    """Adapt the form to the words before the citation, in a note or parentheses of the author's."""
    citation, cited, marks = form.citation, form.cited, form.marks
    if citation.command is Command.TEXTCITE and style.makes_note(citation.command):
        by_name = [_by_name(cited[0]), *cited[1:]]
        is_bare = _can_stand_for_name(style, citation, by_name, around, lead)
        cited = by_name if is_bare else cited
    else:
        is_bare = _is_part_of_sentence(style, citation.command, around, lead)
    opens = is_bare and lead in (WordsBefore.NOTHING, WordsBefore.SENTENCE)
    starts_sentence = form.starts_sentence and lead is not WordsBefore.UNFINISHED
    return _Form(
        _bare(citation) if is_bare else citation,
        cited,
        marks="." if opens and _lacks_stop(citation, around) else marks,
        starts_sentence=starts_sentence,
        in_parentheses=around.in_parentheses,
        has_capital=(opens and starts_sentence) or not around.lead,
    )


def _output(style: Style, form: _Form, around: Surroundings) -> StyledCitation:
    citation, cited = form.citation, form.cited
    text, note = styled(style, citation, cited)
    if around.possessive:
        text = _with_possessive(style, citation, cited, around.possessive, has_note=bool(note))
    if citation.is_pandoc and cited[0].cite.prenote:
        note = _CAPITAL + note if note else note
        text = _CAPITAL + text if form.has_capital else text
    return StyledCitation(text, note)


def _in_text(style: Style, text: Text, form: _Form, around: Surroundings, finish: Finish) -> Runs:
    """Return what prints in the line, with the space before it and the punctuation after it.

    A raised number takes no space, as a note's mark takes none.
    """
    is_close = starts_raised(text) and not (
        around.follows_mark or _has_prenote(form.citation, form.cited)
    )
    text = concat("(", text, ")") if around.is_enclosed and not is_close else text
    marks, setting = form.marks, (form.starts_sentence, form.in_parentheses)
    is_stop = marks in (".", ",")
    runs = finish(style, terminated(text, marks) if is_stop else text, *setting)
    if marks and not is_stop and not repeats_stop(plain(runs), marks):
        runs = finish(style, text + marks, *setting)
    return (Run(around.space), *runs) if around.space and not is_close else runs


def styled(style: Style, citation: Citation, works: Sequence[Cited]) -> StyledCitation:
    """Ask the style for a citation's text, with the capital or all the names if its role wants
    them.
    """
    if citation.manner is Manner.PLAIN:
        return style.cite(citation, works)
    if Manner.ALL_NAMES in citation.manner:
        style = style.using(maxcitenames=_ALL, _names_all=True)
    text, note = style.cite(citation, works)
    if Manner.CAPITAL not in citation.manner:
        return StyledCitation(text, note)
    return StyledCitation(_CAPITAL + text, note) if text else StyledCitation(note=_CAPITAL + note)


def _lead(around: Surroundings, locale: Locale) -> WordsBefore:
    """Classify the words before a citation.

    If only ";" or "and" joins it to an earlier citation, the words before that one count.
    """
    text, words_follow = around.lead or "", around.sequel is Sequel.WORDS
    while EARLIER_CITATION in text:
        earlier, _, between = text.rpartition(EARLIER_CITATION)
        if not locale.joins_citations(between) or (words_follow and between.strip(";, ")):
            break
        text = earlier.rstrip()
    if not text:
        return WordsBefore.NOTHING
    if locale.prose.runs_into_citation(text, words_follow=words_follow):
        return WordsBefore.UNFINISHED
    # The citation after “Why?” is that quotation's, and starts no new sentence.
    return (
        WordsBefore.SENTENCE
        if text[-1] in ".?!" and locale.prose.ends_sentence(text)
        else WordsBefore.STATEMENT
    )


def _is_new_sentence(lead: WordsBefore, around: Surroundings) -> bool:
    """Return whether a citation ends a sentence that is whole without it, and so may become the
    next.
    """
    is_last = around.punctuation in (".", "?", "!") or (
        around.sequel is Sequel.NOTHING and not around.punctuation
    )
    is_free = not (around.in_parentheses or around.in_markup or around.follows_mark)
    is_first = not (around.lead or "").rstrip(";, ").endswith(EARLIER_CITATION)
    return (
        lead in (WordsBefore.STATEMENT, WordsBefore.SENTENCE) and is_last and is_free and is_first
    )


def _is_part_of_sentence(
    style: Style, command: Command, around: Surroundings, lead: WordsBefore
) -> bool:
    """Return whether a citation is part of the sentence, and so does without its parentheses."""
    if lead is WordsBefore.STATEMENT or command is Command.TEXTCITE:
        return False
    if around.in_parentheses or style.makes_note(command):
        return True
    # In an author-year style, "He errs. (Marsh 1990)" is a custom too.
    is_appended = (
        lead is WordsBefore.SENTENCE
        and not around.punctuation
        and around.sequel is not Sequel.WORDS
    )
    return command is Command.AUTOCITE and not is_appended


def _can_stand_for_name(
    style: Style,
    citation: Citation,
    cited: Sequence[Cited],
    around: Surroundings,
    lead: WordsBefore,
) -> bool:
    """Return whether `textcite` prints the citation alone, as in "see Edith Marsh, Salt Roads".

    Pandoc's `@key` does so in any note, while biblatex's form has "So Marsh (Marsh, Salt Roads)
    too".
    """
    if around.possessive:
        return False
    if around.sequel is not Sequel.WORDS:
        return citation.is_pandoc or lead is not WordsBefore.STATEMENT
    if not citation.is_pandoc:
        return False
    # The sentence is about the author, whom a shorthand does not name.
    text = str(styled(style, _bare(citation), cited).text)
    return all(str(name.family) in text for name in style.label_names(cited[0].work).people[:1])


def _has_prenote(citation: Citation, cited: Sequence[Cited]) -> bool:
    return bool(citation.prenote or (cited and cited[0].cite.prenote))


def _bare(citation: Citation) -> Citation:
    return replace(citation, manner=citation.manner | Manner.BARE)


def _by_name(cited: Cited) -> Cited:
    """Return a cite without "ibid." and "idem", which would hide the name that is asked for."""
    position = replace(cited.position, ibid=False, same_place=False, idem=False)
    return cited._replace(position=position)


def _lacks_stop(citation: Citation, around: Surroundings) -> bool:
    """Return whether a citation that begins a sentence is all of it, with no full stop typed."""
    if around.punctuation or around.in_parentheses:
        return False
    is_subject = citation.command is Command.TEXTCITE
    return around.sequel is Sequel.NOTHING or (around.sequel is Sequel.CAPITAL and not is_subject)


def _as_sentence(
    style: Style, citation: Citation, cited: Sequence[Cited], around: Surroundings, finish: Finish
) -> Printed:
    """Print a citation as a sentence of its own, as in "Discussion. See …".

    The stop after the role moves before it. A prenote takes the place of "See".
    """
    prenote = citation.prenote if _has_prenote(citation, cited) else r"\bibstring{see}"
    manner = citation.manner | Manner.BARE | Manner.CAPITAL
    text = styled(style, replace(citation, prenote=prenote, manner=manner), cited).text
    runs = (Run(" "), *finish(style, terminated(text), True, False))
    return Printed(runs, stop=around.punctuation or ".")


def _with_possessive(
    style: Style, citation: Citation, cited: Sequence[Cited], ending: str, *, has_note: bool
) -> Text:
    """Return "Marsh’s (1990)", or only "Marsh’s" if the rest goes into a note."""
    names = style.named_in_text(cited) + ending
    names = _CAPITAL + names if Manner.CAPITAL in citation.manner else names
    if has_note:
        return names
    manner = citation.manner & ~(Manner.CAPITAL | Manner.BARE)
    in_parentheses = replace(citation, command=Command.PARENCITE, manner=manner)
    rest = styled(style, in_parentheses, [_by_name(each).without_author() for each in cited]).text
    is_close = starts_raised(rest) and not _has_prenote(citation, cited)
    return names + rest if is_close else words(names, rest)


@cache
def _alone(marks: str) -> Runs:
    return (Run(marks),) if marks else ()
