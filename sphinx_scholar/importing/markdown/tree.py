"""What only Markdown has in Pandoc's tree: citations, attributes, spans, divs and raw markup."""

from __future__ import annotations

import itertools
import re
from pathlib import Path
from urllib.parse import unquote

from sphinx_scholar.database.problems import Place
from sphinx_scholar.importing.latex.commands import new_reducer
from sphinx_scholar.importing.markdown.html import html_element, with_ends_found
from sphinx_scholar.importing.model.attachments import picture_file
from sphinx_scholar.importing.model.citations import CitedWork, pandoc_citation, tex_of
from sphinx_scholar.importing.model.files import ManuscriptFolder, place_finder
from sphinx_scholar.importing.model.held import HeldElements
from sphinx_scholar.importing.model.manuscript import Manuscript
from sphinx_scholar.importing.model.pandoc import Json, PandocTree
from sphinx_scholar.importing.model.tree import (
    BLOCKS,
    IF_ASKED,
    Element,
    ReferenceForm,
    Sort,
    directive,
    plain_text,
    reference,
    walk,
    words,
)
from sphinx_scholar.text.languages.tags import standard_tag

#: Quotation marks and dashes stay as they are typed, for Sphinx sets them too.
SYNTAX = "markdown-smart"
_CROSS_REFERENCE = re.compile("(?i)(?:fig|tbl|eq|sec|lst):")
_TRAILING_LABEL = re.compile(r" *\{#((?:eq|tbl):[^\s{}]+)[^{}]*\}")
_ASIDES = "note warning tip important caution epigraph".split()
_WIDTH = re.compile(r"[0-9]+(?:\.[0-9]+)?(?:%|cm|mm|in|pt|em|px)?")


class MarkdownTree(PandocTree):
    def __init__(self, manuscript: Manuscript, path: Path, source: str) -> None:
        super().__init__(manuscript, HeldElements(), path)
        self.source, self.folder = source, ManuscriptFolder(path)
        self.latex = new_reducer(path, manuscript)
        self._place_at = place_finder(path, source)
        self._typed_labels = set(re.findall(r"[{ ]#([^\s{}]+)", source))
        self._searched = 0
        if re.search("@[Ss]ec:", source):
            manuscript.numbers_headings = True

    def _line_of(self, text: str) -> Place:
        """Find a text in the source, since Pandoc keeps no lines. Most are met in their order."""
        start = text.strip().partition("\n")[0][:30]
        for sought in (start, start.partition(" ")[0]):
            found = self.source.find(sought, self._searched, self._searched + 50_000)
            if (found := found if found >= 0 else self.source.find(sought)) >= 0:
                self._searched = found
                break
        return self._place_at(self._searched)

    def place_of(self, text: str) -> str:
        return str(self._line_of(text))

    def counted(self, elements: list[Element]) -> list[Element]:
        """Count the words and the notes that Pandoc has found, and return the elements."""
        pieces = []
        for each in walk(elements):
            self.manuscript.before.notes += each.sort is Sort.NOTE and bool(each.children)
            if each.sort in (Sort.TEXT, Sort.CODE):
                pieces.append(each.text)
            elif each.sort in BLOCKS or not each.children or each.sort is Sort.NOTE:
                pieces.append(f" {each.text} " if each.sort is Sort.CODE_BLOCK else " ")
        self.manuscript.before.add_words("".join(pieces))
        return elements

    def all(self, items: Json) -> list[Element]:
        elements = with_ends_found(super().all(items))
        for formula, after in itertools.pairwise(elements):
            if formula.sort is Sort.DISPLAY and (found := _TRAILING_LABEL.match(after.text)):
                self._label(found[1], formula)
                after.text = after.text[found.end() :]
        return elements

    def one(self, tag: str, content: Json) -> Element:
        match tag:
            case "Cite":
                return self._cite(content[0])
            case "RawInline" | "RawBlock":
                return self._raw(*content)
            case "Image":
                attributes = dict(content[0][2]) | {"alt": plain_text(self._unread(content[1]))}
                return self._labelled(content[0][0], self._picture(content[2][0], attributes))
            case "Span" | "Div":
                return self._span_or_div(tag, *content)
        element = super().one(tag, content)
        if tag == "Header":
            label, classes, _ = content[1]
            element.is_numbered = "unnumbered" not in classes
            element.options[IF_ASKED] = ""
            element.place = self.place_of(plain_text([element]))
            self._label(label, element)
        elif tag == "CodeBlock":
            caption = dict(content[0][2]).get("caption", "")
            return self._labelled(content[0][0], Element(Sort.GROUP, [element, words(caption)]))
        return element

    def _unread(self, items: Json) -> list[Element]:
        """Return a picture's description, whose citations and notes belong to the caption."""
        plain = [
            each for each in items if each["t"] in ("Str", "Space", "SoftBreak", "Emph", "Strong")
        ]
        return PandocTree(self.manuscript, self.held, self.name).all(plain)

    def _label(self, name: str, target: Element) -> None:
        if name:
            is_typed = name in self._typed_labels
            place = self.place_of(f"#{name}") if name in self.manuscript.labels else ""
            self.manuscript.label(name, target, place, is_kept=is_typed)

    def _labelled(self, name: str, element: Element) -> Element:
        if not name:
            return element
        self._label(name, anchor := Element(Sort.ANCHOR))
        return Element(Sort.GROUP, [anchor, element])

    def captioned(self, kind: str, attributes: Json, blocks: Json, body: list[Element]) -> Element:
        whole = super().captioned(kind, attributes, blocks, body)
        label, last = attributes[0], list(walk(whole.children[len(body) :]))[-1:]
        if last and last[0].sort is Sort.TEXT and (found := _TRAILING_LABEL.search(last[0].text)):
            label, last[0].text = found[1], last[0].text[: found.start()]
        if not blocks:
            return self._labelled(label, whole)
        self._label(label, whole.children[-1])
        caption = plain_text(whole.children[-1:])
        for picture in (each for each in walk(body) if each.sort is Sort.PICTURE):
            if picture.options.get("alt", "")[:10] == caption[:10]:
                picture.options.pop("alt", "")
        return whole

    def _picture(self, address: str, attributes: dict[str, str]) -> Element:
        place = self.place_of(address)
        picture = picture_file(self.manuscript, self.folder, unquote(address), [""], place)
        if _WIDTH.fullmatch(attributes.get("width", "")):
            picture.options["width"] = attributes["width"]
        if alt := attributes.get("fig-alt") or attributes.get("alt"):
            picture.options["alt"] = alt
        return picture

    def _span_or_div(self, tag: str, attributes: Json, items: Json) -> Element:
        label, classes, pairs = attributes
        children, options = self.all(items), dict(pairs)
        if label == "refs":
            return Element(Sort.GROUP, [*children, directive("printbibliography")])
        if label.startswith("fig:") and tag == "Div" and len(children) > 1:
            caption = Element(Sort.CAPTION, children[-1:], "figure", place=self.place_of(label))
            self._label(label, caption)
            return Element(Sort.FLOAT, [*children[:-1], caption])
        if language := standard_tag(options.get("lang", "")):
            children = _in_language(children, language)
        kinds = [each.removeprefix("callout-") for each in classes]
        kinds += [options["custom-style"].lower()] if "custom-style" in options else []
        element = Element(Sort.GROUP, children)
        for kind in kinds:
            if tag == "Div" and kind in _ASIDES:
                element = directive(kind, "", *children)
            elif tag == "Div" and kind in ("quote", "blockquote", "quotation"):
                element = Element(Sort.QUOTATION, children)
            elif kind == "smallcaps":
                element = Element(Sort.SMALL_CAPITALS, children)
            elif kind != "nocase":
                loss = f"a {tag.lower()} of the class {kind[:30]}, whose text is kept"
                self.manuscript.losses.add(loss, self.place_of(kind))
        return self._labelled(label, element)

    def _raw(self, syntax: str, raw: str) -> Element:
        if syntax in ("tex", "latex"):
            return self.latex.fragment(raw, self._line_of(raw))

        def lose(kind: str) -> None:
            self.manuscript.losses.add(kind, self.place_of(raw))

        if syntax.startswith("html"):
            return html_element(raw, self._picture, lose)
        lose(f"raw {syntax[:20]}, which is now a comment")
        return Element(Sort.COMMENT, text=raw)

    def _cite(self, cited: Json) -> Element:
        place = self.place_of(f"@{cited[0]['citationId']}")
        parts: list[Element] = []
        works: list[CitedWork] = []
        beside: list[Element] = []
        for each in cited:
            key, mode = each["citationId"], each["citationMode"]["t"]
            prefix, suffix = self.all(each["citationPrefix"]), self.all(each["citationSuffix"])
            if _CROSS_REFERENCE.match(key):
                form = (
                    ReferenceForm.NUMBER
                    if prefix or mode == "SuppressAuthor"
                    else ReferenceForm.NAMED
                )
                link = reference(key[0].lower() + key[1:], form, place)
                parts += [
                    words(", " * bool(parts)),
                    *prefix,
                    words(" " * bool(prefix)),
                    link,
                    *suffix,
                ]
                continue
            self.manuscript.cites([key], place)
            self.counted([*prefix, words(" "), *suffix])
            after = re.sub(r"\\([{}])", r"\1", tex_of(suffix, beside))  # braces mark a locator
            if mode == "AuthorInText" and after.strip():
                after = f", {after.lstrip(', ')}"
            works.append(CitedWork(key, tex_of(prefix, beside), after, mode == "SuppressAuthor"))
        if works and cited[0]["citationMode"]["t"] == "AuthorInText" and len(works) > 1:
            parts += [pandoc_citation("citeauthor", [CitedWork(works[0].key)]), words(" ")]
            works[0] = works[0]._replace(without_author=True)
        if works:
            is_in_text = cited[0]["citationMode"]["t"] == "AuthorInText" and len(works) == 1
            parts += [
                words(" " * bool(parts)),
                pandoc_citation("textcite" if is_in_text else "autocite", works),
            ]
        if beside:
            self.manuscript.losses.add("markup inside a citation, which now follows it", place)
        return Element(Sort.GROUP, [*parts, *beside])


def _in_language(elements: list[Element], tag: str) -> list[Element]:
    """Put each text into a language, unless it has one of its own or stands in a note."""
    for each in elements:
        if each.sort not in (Sort.LANGUAGE, Sort.NOTE):
            each.children = _in_language(each.children, tag)
    return [
        Element(Sort.LANGUAGE, [each], tag) if each.sort is Sort.TEXT else each for each in elements
    ]
