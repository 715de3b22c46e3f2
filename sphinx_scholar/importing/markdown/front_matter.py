"""The fields at the top of a Markdown file."""

from __future__ import annotations

import json
import re
from pathlib import PurePosixPath

from sphinx_scholar.importing.markdown.tree import MarkdownTree
from sphinx_scholar.importing.model.attachments import add_library, library_file
from sphinx_scholar.importing.model.files import MOST_TEXT, read_bytes
from sphinx_scholar.importing.model.languages import name_in
from sphinx_scholar.importing.model.pandoc import Json
from sphinx_scholar.importing.model.tree import TOP, Element, Sort, paragraph, role, words
from sphinx_scholar.text.languages.tags import standard_tag, stated_language

_TITLE_LINES = {
    **{name: name for name in "title subtitle author date institution degree dedication".split()},
    "institute": "institution",
    **dict.fromkeys(("thanks", "keywords"), "page"),
}
#: In an edited volume these stay fields.
_CONTRIBUTIONS_FIELDS = {
    **{name: name for name in "author affiliation orcid keywords doi".split()},
    "authors": "author",
    "institute": "affiliation",
    "institution": "affiliation",
}
_SETTINGS = {
    "papersize": ("scholar_paper", "a4 a5 letter"),
    "fontsize": ("scholar_font_size", "10pt 11pt 12pt"),
}
#: Fields that ask for what happens anyway.
_HARMLESS = "toc toc-depth link-citations link-bibliography documentclass notes-after-punctuation"


def read_front_matter(fields: dict[str, Json], tree: MarkdownTree) -> None:
    manuscript = tree.manuscript
    tag = _text(fields.pop("lang", {"t": "MetaString", "c": ""}))
    manuscript.language = standard_tag(tag) or stated_language(tag) or manuscript.language
    manuscript.wants_bibliography = True
    manuscript.citing.fallback = "chicago-authordate"  # as in Pandoc
    for name, value in fields.items():
        place = tree.place_of(f"{name}:")
        if manuscript.is_contribution and name in _CONTRIBUTIONS_FIELDS:
            manuscript.fields[_CONTRIBUTIONS_FIELDS[name]] = _with_stars(_plain(value))
        elif name in _TITLE_LINES or (manuscript.is_contribution and name == "abstract"):
            line = manuscript.new_title_line(_TITLE_LINES.get(name, name))
            line.children += tree.counted(_elements(value, tree))
        elif name == "abstract":
            title = words(name_in(manuscript.language, "abstract"))
            manuscript.blocks.append(Element(Sort.HEADING, [title], level=TOP))
            manuscript.blocks += tree.counted(_elements(value, tree))
        elif name == "bibliography":
            for each in value["c"] if value["t"] == "MetaList" else [value]:
                library_file(manuscript, tree.folder, _text(each), place)
        elif name == "references":
            items = json.dumps(_plain(value), ensure_ascii=False, indent=2)
            add_library(manuscript, "references.json", f"{items}\n".encode())
        elif name in ("csl", "citation-style"):
            _read_style(_text(value), tree, place)
        elif name == "nocite":
            keys = [each.strip("@{},;[]") for each in _text(value).split() if "@" in each]
            manuscript.cites([key for key in keys if key != "*"], place)
            manuscript.blocks += [paragraph(role("nocite", ", ".join(keys), Sort.CITATION))] * bool(
                keys
            )
        elif name in ("numbersections", "number-sections", "numberSections"):
            manuscript.numbers_headings = value["c"] is not False
        elif name == "suppress-bibliography":
            manuscript.wants_bibliography = value["c"] is False
        elif name == "reference-section-title":
            manuscript.title_lines["bibliography"] = paragraph(words(_text(value)))
        elif name in _SETTINGS and _text(value).lower() in _SETTINGS[name][1].split():
            manuscript.settings[_SETTINGS[name][0]] = _text(value).lower()
        elif name not in _HARMLESS.split():
            manuscript.losses.add(f"the field {name} of the front matter, which is left out", place)


def _read_style(name: str, tree: MarkdownTree, place: str) -> None:
    citing = tree.manuscript.citing
    citing.style, citing.place = PurePosixPath(name).name.removesuffix(".csl") + ".csl", place
    if path := tree.folder.find([name, f"{name}.csl", citing.style]):
        citing.style = tree.manuscript.files.add(citing.style, read_bytes(path, MOST_TEXT))


def _elements(value: Json, tree: MarkdownTree) -> list[Element]:
    """Return a field as paragraphs, one for each item of a list."""
    if value["t"] in ("MetaList", "MetaMap"):
        parts = value["c"]
        if isinstance(parts, dict):  # an author with a name and an affiliation
            parts = [parts[name] for name in sorted(parts, key=lambda name: name != "name")]
        return [each for part in parts for each in _elements(part, tree)]
    is_rich = value["t"] in ("MetaInlines", "MetaBlocks")
    return [paragraph(*(tree.all(value["c"]) if is_rich else [words(str(value["c"]))]))]


def _plain(value: Json) -> Json:
    """Return a field as JSON, with CSL's tags for italics."""
    if value["t"] == "MetaMap":
        return {name: _plain(each) for name, each in value["c"].items()}
    if value["t"] == "MetaList":
        return [_plain(each) for each in value["c"]]
    return value["c"] if value["t"] == "MetaBool" else _text(value)


def _with_stars(value: Json) -> Json:
    return json.loads(re.sub("</?i>", "*", json.dumps(value)))


def _text(value: Json) -> str:
    if isinstance(value, list):
        return "".join(map(_text, value))
    content = value.get("c", " ")
    match value["t"]:
        case "Emph":
            return f"<i>{_text(content)}</i>"
        case "Span" if "nocase" in content[0][1]:
            return f'<span class="nocase">{_text(content[1])}</span>'
        case "Span" | "Cite" | "Link" | "Quoted":
            return _text(content[1])
        case "Code" | "Math" | "RawInline" | "RawBlock" | "CodeBlock":
            return str(content[1])
        case (
            "MetaInlines" | "MetaBlocks" | "Para" | "Plain" | "Strong" | "SmallCaps" | "Superscript"
        ):
            return _text(content)
    return content if isinstance(content, str) else ""
