"""Generated citations in an author's prose, and the ways in which their output can break a law.

1. The author's words come through, in their order.
2. A guess is never printed.
3. Marks do not clash.
"""

import re
from typing import NamedTuple

from hypothesis import strategies as st
from salt import chapter

PRENOTES = [
    *("see", "cf.", "see also", "but see, e.g.,", "*contra*", "vgl.", "against this:", "compare,"),
    *("on the salt tax, see", "This is disputed. See", 'on "white gold" see', "(rarely) so"),
]
#: `#` stands for a number that no other citation of the chapter has.
PAGES = ["#", "#-999", "#, 999", "p. #", "pp. #-999", "# ff.", "#f.", "# n. 3", "xii, #"]
LABELLED = ["chap. #", "vol. 2, #", "# n. 3, 45", "fig. #, 12", "§ #", "vol. 2, p. #", "fol. #r"]
#: No style can know what these count.
UNKNOWN = [
    *("#a", "#c", "#d-e", "A#/B232", "#a10", "2.#", "7:#", "4:#", "tom. II, p. #", "II, #"),
    *("Tafel #", "I-II, q. #, a. 7", "s.v. salt #"),
]
SUFFIXES = [
    *(", with a map", ": a fine study", " (my translation)", ", emphasis added", "; but he errs"),
    *(", with *three* maps etc.", ". This is wrong", ", or is it?", " and elsewhere", "—a slip"),
    *(
        ', on "white gold"',
        ", written in 1990",
        ",",
        ", who follows Pliny (rightly)",
        " with 3 maps",
    ),
]
#: `@` stands for the citation.
IN_TEXT = [
    *("Salt was dear @.", "Salt was dear @, and rare.", "Was it dear @?", "It was dear\u00a0@."),
    *('It was "a white road" @.', "So Pliny et al. @.", "It was dear, @.", "It was dear @; so on."),
    *("Salt (as is known @) was dear.", "Salt (see @) was dear.", "Salt was *dear* @: very."),
    *("Salt was dear (@).", 'He asks "why?" @.', "Salt @ was dear."),
]
IN_NOTES = [
    *("@", "@.", "See @.", "See the table, and @.", "Zit. nach @.", "He errs @.", "He errs. @"),
    *("Thus: @.", "He errs (see @).", "He errs (@).", "He errs (as is known @), often."),
    *('He says "no" @.', "Is it so @?", "As argued by @, it was dear.", "Cf. @; and others."),
    *("@ But he errs.", "So Pliny et al. @.", "He errs @, and often."),
]
FORMS = ["[{pre} @{key}{after}]"] * 3 + [
    "[{pre} -@{key}{after}]",
    "[Some (notably @{key}{after}) deny it]",
    "[@b; {pre} @{key}{after}]",
    "[{pre} @{key}{after}; @a]",
    "@{key} [{post}]",
    "{{autocite}}`{pre} @{key}{after}`",
    "{{autocite}}`[{pre}][{post}]{{{key}}}`",
    "{{parencite}}`[{pre}][{post}]{{{key}}}`",
    "{{footcite}}`{{{pre}}}{key}{{{post}}}`",
    "{{textcite}}`[{pre}][{post}]{{{key}}}`",
    "{{cite}}`[{pre}][{post}]{{{key}}}`",
    "{{citeshorthand}}`[{pre}][{post}]{{{key}}}`",
]
_LABEL = r"(?:\b(?:pp?|S|págs?|pagg?)\.|\bpages?)\s"
_CLASH = re.compile(
    r"(?<!\.)\.\s?\.(?!\.)|[,;:]\s?[,;:.)\]]|\(\s?\(|\[\[|\(\s?[,;:.)]|[?!]\.|\?\?|[\w)] [.,)]"
    r"|[.,][”’][.,](?<!\.[”’],)|[(\[] "
)


class Case(NamedTuple):
    prose: str
    in_note: bool
    form: str
    key: str
    prenote: str
    place: str
    suffix: str

    def numbered(self, number):
        return self._replace(place=self.place.replace("#", str(101 + number)))

    @property
    def source(self):
        after = f", {self.place}" * bool(self.place) + self.suffix
        after = after.replace("..", ".")
        citation = self.form.format(
            pre=self.prenote, key=self.key, after=after, post=after.lstrip(", ")
        )
        text = self.prose.replace("@", citation.replace("[ ", "[").replace("` ", "`"))
        return f"Text.^[{text}]" if self.in_note else text


def _perhaps(choices):
    return st.sampled_from([""] * (len(choices) // 2) + choices)


@st.composite
def cases(draw):
    in_note = draw(st.booleans())
    form = draw(st.sampled_from(FORMS))
    return Case(
        prose=draw(st.sampled_from(IN_NOTES if in_note else IN_TEXT)),
        in_note=in_note,
        form=form,
        # Few works, so that each comes first, later and directly after itself.
        key=draw(st.sampled_from("aaabcdvkm")),
        prenote=draw(_perhaps(PRENOTES)) if "{pre}" in form else "",
        place=draw(_perhaps(PAGES + LABELLED + UNKNOWN)),
        suffix=draw(_perhaps(SUFFIXES)),
    )


def printed(book, generated, style, **settings):
    """Each case with its number put in, and its paragraph with the notes in place of the marks."""
    numbered = [case.numbered(number) for number, case in enumerate(generated)]
    page = chapter(book, "\n\n".join(case.source for case in numbered), style, **settings)
    notes = iter(page.notes)
    for mark in page.select("section > p .footnote-reference"):
        mark.string = f"⟦{next(notes)}⟧"
    return list(zip(numbered, page.paragraphs, strict=True))


def _words(text):
    return re.findall(r"[^\W\d_]+|\d+", text.lower())


def _lost_words(case, text):
    before, _, after = case.prose.partition("@")
    place = case.place if _is_unknown(case) else "".join(re.findall(r"\d{3}", case.place)[:1])
    found = iter(_words(text))
    return [
        w
        for w in _words(f"{before} {case.prenote} {place} {case.suffix} {after}")
        if w not in found
    ]


def _lost_marks(case, text):
    """The dot of "f.", and the mark with which the author's sentence goes on."""
    lost = ["f."] if case.place.endswith("f.") and "f." not in text else []
    own = text if case.in_note else re.sub("⟦.*?⟧", "", text)
    if following := re.search(r"@([,;:]) (\w+)", case.prose):
        mark, word = following.groups()
        lost += [] if re.search(rf"{mark}[”’» ]*{word}", own) else [mark]
    return lost


def _is_unknown(case):
    return re.sub(r"\b([A-Z]?)1\d\d", r"\1#", case.place) in UNKNOWN


def _guesses(case, text):
    found = re.findall(r"\[\w+\?\]|\b(?:nn|vols|figs|chaps|Bde)\.|\bTeil\b|\b4:4:", text)
    if _is_unknown(case):
        typed = re.escape(case.place).replace(r"\-", "[-–]")
        found += re.findall(_LABEL + typed, text) if re.search(typed, text) else ["not as typed"]
    return found


def _clashes(text):
    # French has a space before a mark.
    # A role that moves no punctuation leaves the author's comma and stop on each side of its mark.
    without_notes = re.sub(" ?⟦.*?⟧", "", re.sub(r",\s?⟦[^⟧]*⟧\.", ".", text))
    found = []
    for part in (without_notes, *re.findall("⟦(.*?)⟧", text)):
        found += _CLASH.findall(part)
        pairs = re.sub(r"[^()\[\]]", "", part)
        while (fewer := pairs.replace("()", "").replace("[]", "")) != pairs:
            pairs = fewer
        found += [pairs] if pairs else []
    return found


def broken_laws(case, text):
    """What is wrong, by the number of its law."""
    lost = _lost_words(case, text) + _lost_marks(case, text)
    found = {1: lost, 2: _guesses(case, text), 3: _clashes(text)}
    return {law: faults for law, faults in found.items() if faults}
