"""What Word's styles say of a paragraph or a run: that it is a heading, say, or in French."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from sphinx_scholar.importing.model.held import MARKER
from sphinx_scholar.importing.model.languages import guessed_language
from sphinx_scholar.importing.model.tree import Element, Sort, words
from sphinx_scholar.importing.word.archive import W, WordArchive, Xml, remove, value_of
from sphinx_scholar.importing.word.fields import caption_kind
from sphinx_scholar.importing.word.runs import Marking, text_in, words_in
from sphinx_scholar.text.languages.tags import base_language, standard_tag

#: The option of an element whose children are the rest of the paragraph that it begins.
TAKES_PARAGRAPH = "takes-paragraph"
#: The lines of the title page, by the names of their styles.
_TITLE_LINES = {n: n for n in "title subtitle author date degree institution dedication".split()}
_CONTRIBUTIONS_LINES = {
    "abstract": "abstract",
    "keywords": "keywords",
    "affiliation": "institution",
}
_BY_NAME = {
    Sort.VERSE: re.compile("verse|poe[mst]|gedicht"),
    Sort.QUOTATION: re.compile("quot|zitat|citazion|^citation|^cita$|extract|block text|epigraph"),
}
_TYPED_LABEL = re.compile(r"\s*(?:[^\W\d]+\.?\s+[\dA-Z][\d.\-–]*(?=[\s:.]|$))?[\s:.\-–—]*")
_OFF = ("", "0", "false", "off")


class StyleSheet:
    def __init__(self, archive: WordArchive) -> None:
        root = archive.xml(archive.part_named("styles"))
        styles = [] if root is None else root.findall(f"{W}style")
        self._styles = {each.get(f"{W}styleId"): each for each in styles}
        usual = (
            s for s in styles if s.get(f"{W}default") == "1" and s.get(f"{W}type") == "paragraph"
        )
        self._usual = next((each.get(f"{W}styleId") for each in usual), "")
        self._defaults = None if root is None else root.find(f"{W}docDefaults/{W}rPrDefault")
        self._values: dict[tuple[str, ...], str] = {}

    def of(self, paragraph: Xml) -> str:
        return value_of(paragraph, "pPr", "pStyle") or self._usual

    def _lineage(self, style: str) -> Iterator[Xml]:
        for _ in range(10):
            if style in self._styles:
                yield self._styles[style]
                style = value_of(self._styles[style], "basedOn")

    def name(self, style: str) -> str:
        return (value_of(self._styles.get(style), "name") or style).lower()

    def value(self, style: str, *path: str) -> str:
        """Return a property of a style, or of the nearest that it is based on."""
        if (style, *path) not in self._values:
            found = (value_of(each, *path) for each in self._lineage(style))
            self._values[style, *path] = next(filter(None, found), "")
        return self._values[style, *path]

    def of_paragraph(self, paragraph: Xml, *path: str) -> str:
        return value_of(paragraph, "pPr", *path) or self.value(self.of(paragraph), "pPr", *path)

    def language(self, run: Xml, paragraph_style: str) -> str:
        return (
            value_of(run, "rPr", "lang")
            or self.value(value_of(run, "rPr", "rStyle"), "rPr", "lang")
            or self.value(paragraph_style, "rPr", "lang")
            or value_of(self._defaults, "rPr", "lang")
        )

    def heading_level(self, paragraph: Xml) -> int | None:
        style = self.of(paragraph)
        if named := re.fullmatch("heading ?([1-9])", self.name(style)):
            return int(named[1]) - 1
        level = self.of_paragraph(paragraph, "outlineLvl")
        is_short = len(words_in([paragraph])) < 250
        return int(level) if re.fullmatch("[0-8]", level) and is_short else None


def mark_paragraphs(story: Xml, styles: StyleSheet, marking: Marking) -> None:
    """Begin each paragraph that is no plain one with the marker of what it is.

    Its style is taken away, for Pandoc's own reading of styles loses some captions and titles.
    """
    for paragraph in list(story.iter(f"{W}p")):
        name = styles.name(styles.of(paragraph))
        own = marking.roles.get(paragraph) or _role(paragraph, name, styles, marking)
        if own is not None or name.startswith(("abstract", "heading", "caption", "table caption")):
            for look in paragraph.findall(f"{W}pPr"):
                remove(look)
        if own is None:
            continue
        if own.sort is Sort.CAPTION:
            _take_label_off(paragraph)
        own.options[TAKES_PARAGRAPH], own.place = "", marking.place(paragraph)
        marking.roles[paragraph] = own
        paragraph.insert(0, marking.run_for(own))


def _role(paragraph: Xml, name: str, styles: StyleSheet, marking: Marking) -> Element | None:
    lines = _TITLE_LINES | (_CONTRIBUTIONS_LINES if marking.manuscript.is_contribution else {})
    if name in lines and paragraph.getparent() is marking.archive.body:
        return Element(Sort.GROUP, text=lines[name]) if words_in([paragraph]) else None
    if (level := styles.heading_level(paragraph)) is not None and words_in([paragraph]):
        is_numbered = styles.of_paragraph(paragraph, "numPr", "numId") not in _OFF
        return Element(Sort.HEADING, level=level, is_numbered=is_numbered)
    if "caption" in name:
        return Element(Sort.CAPTION, text=caption_kind(words_in([paragraph])) or caption_kind(name))
    is_listed = styles.of_paragraph(paragraph, "numPr", "numId") not in _OFF
    sorts = (sort for sort, pattern in _BY_NAME.items() if pattern.search(name) and not is_listed)
    return next((Element(sort) for sort in sorts), None)


def _take_label_off(caption: Xml) -> None:
    """Remove the typed number of a caption, or the colon that stood after its field."""
    texts = [each for each in caption.iter(f"{W}t") if not MARKER.search(each.text or "")]
    whole = text_in(texts)
    found = (
        _TYPED_LABEL.match(whole)
        if caption_kind(whole.strip())
        else re.match(r"[\s:.\-–—]*", whole)
    )
    rest = found.end() if found else 0
    for each in texts:
        each.text, rest = (each.text or "")[rest:], max(rest - len(each.text or ""), 0)


def hide_hidden_text(story: Xml, marking: Marking) -> None:
    for hidden in list(story.iterfind(f".//{W}r/{W}rPr/{W}vanish")):
        run = hidden.getparent().getparent()
        if hidden.get(f"{W}val", "on") not in _OFF and (text := words_in([run])):
            marking.lose("hidden text, which is now a comment", run)
            run.addprevious(marking.run_for(Element(Sort.COMMENT, text=text)))
            remove(run)


def languages_of(stories: Sequence[Xml], styles: StyleSheet) -> list[tuple[Xml, str]]:
    """Return each text in Latin letters with its language. Other scripts need no marking."""
    return [
        (text, standard_tag(styles.language(run, style)))
        for story in stories
        for paragraph in story.iter(f"{W}p")
        for style in [styles.of(paragraph)]
        for run in paragraph.iter(f"{W}r")
        for text in run.iterfind(f"{W}t")
        if re.search("[A-Za-zÀ-ɏ]", text.text or "") and not MARKER.search(text.text)
    ]


def mark_languages(tagged: Sequence[tuple[Xml, str]], marking: Marking) -> None:
    """Find the language of most of the text, and mark what Word has in any other."""
    letters: Counter[str] = Counter()
    for text, tag in tagged:
        letters[tag] += len(text.text)
    usual = next((tag for tag, _ in letters.most_common(1)), "")
    # Many authors never tell Word their language, so its word counts for less than the text.
    manuscript, guessed = marking.manuscript, guessed_language(marking.manuscript.before.words)
    is_wrong = guessed and base_language(usual) in ("", "en") and guessed != base_language(usual)
    manuscript.language = manuscript.language or (guessed if is_wrong else usual)
    own = ("", base_language(usual), base_language(manuscript.language))
    for text, tag in tagged:
        if base_language(tag) not in own:
            language = Element(Sort.LANGUAGE, [words(text.text)], base_language(tag))
            text.text = marking.held.marker(language)
