"""The document from which Pandoc takes the styles and the page: ours, or a press's."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Mapping
from copy import deepcopy
from pathlib import Path
from string import Template
from typing import Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.shared import Inches, Twips

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.styling.style import ListLayout
from sphinx_scholar.extension.formats.word.package.fonts import name_fonts
from sphinx_scholar.extension.settings import Settings, Spacing
from sphinx_scholar.extension.tree.design import Design

#: In 240ths of a line.
_LINES = {Spacing.SINGLE: 240, Spacing.ONE_AND_A_HALF: 360, Spacing.DOUBLE: 480}
_CENTIMETRE = 567
#: The path to the headers and footers of a section.
HEADS = "w:headerReference | w:footerReference"
_MARGINS = ("left_margin", "right_margin", "top_margin", "bottom_margin")
#: In points. The sizes in `styles.xml` are those for a text of this size.
_STATED_SIZE = 12


def style_ids(styles: Any) -> dict[str, str]:
    """Return each style's id by its name in small letters.

    A German Word has other ids, but the same names.
    """
    names = styles.iterfind(f"{qn('w:style')}/{qn('w:name')}")
    return {n.get(qn("w:val")).lower(): n.getparent().get(qn("w:styleId")) for n in names}


def prepare(default: bytes, settings: Settings, design: Design) -> Any:
    """Return the template for Pandoc: the press's with our missing styles, or else ours.

    `default` is Pandoc's own document, which has all the parts that Pandoc looks for.
    """
    source = Path(__file__).with_name("styles.xml").read_text(encoding="utf-8")
    ours = parse_xml(Template(source).substitute(_lengths(design)).encode())
    if settings.word_template:
        document = _open(settings.word_template)
        _keep_main_section(document)
    else:
        document = docx.Document(io.BytesIO(default))
        _scale_type(ours, design.font_size / _STATED_SIZE)
        name_fonts(ours, design.fonts)
        document.styles.element[:] = list(deepcopy(ours))
    _check_names(settings, style_ids(ours), style_ids(document.styles.element))
    _add_missing(document.styles.element, ours, settings.word_styles)
    page = document.sections[-1]
    if not page.page_width:
        page.page_width, page.page_height = map(_length, design.paper)
        for name, margin in zip(_MARGINS, design.margins, strict=True):
            setattr(page, name, _length(margin))
        page.header_distance = min(Inches(0.5), _length(design.margins.top / 2))
        page.footer_distance = min(Inches(0.5), _length(design.margins.bottom / 2))
        page.gutter = 0
    return document


def _length(points: float) -> Twips:
    return Twips(round(20 * points))


def _scale_type(styles: Any, factor: float) -> None:
    for size in styles.iter(qn("w:sz"), qn("w:szCs")):
        size.set(qn("w:val"), str(round(int(size.get(qn("w:val"))) * factor)))


def _lengths(design: Design) -> dict[str, object]:
    """Return the values of the placeholders in `styles.xml`."""
    line, (lines, between) = _LINES[Spacing.SINGLE], design.list_spacing
    entry_spacing = f'w:after="{line // 2 if between is None else line * lines * between}"'
    if lines > 1:
        entry_spacing += f' w:line="{line * lines}" w:lineRule="auto"'
    hang = 0 if design.list_layout is ListLayout.FLUSH else _CENTIMETRE
    return {
        "line": _LINES[design.line_spacing],
        "entry_spacing": entry_spacing,
        "hang": hang,
        "epigraph_indent": _length(0.4 * design.text_width).twips,
        "right_edge": _length(design.text_width).twips,
    }


def _open(path: Path) -> Any:
    """Open a .docx or a .dotx file. The latter differs only in the content type that it states."""
    copy = io.BytesIO()
    try:
        with zipfile.ZipFile(path) as old, zipfile.ZipFile(copy, "w") as new:
            for name in old.namelist():
                data = old.read(name)
                if name == "[Content_Types].xml":
                    data = data.replace(b".template.main+xml", b".document.main+xml")
                new.writestr(name, data)
        return docx.Document(copy)
    except OSError as error:
        raise ScholarError(
            f"cannot read scholar_word_template, {path}: {error.strerror}."
        ) from None
    except (zipfile.BadZipFile, KeyError, ValueError, SyntaxError):
        raise ScholarError(
            f"scholar_word_template, {path}, cannot be read as a template. "
            "Open it in Word, and save it as .docx or .dotx."
        ) from None


def _keep_main_section(document: Any) -> None:
    """Leave a template only the section for the running text. Pandoc would take the first.

    That is the last with upright pages in one column: a cover comes before it, and a wide table or
    an index may come after it.
    """
    sections = list(document.sections)
    ends = list(document.element.body.xpath("./w:p/w:pPr/w:sectPr | ./w:sectPr"))
    if len(sections) < 2:
        return
    plain = (n for n in reversed(range(1, len(ends))) if _is_for_text(sections[n], ends[n]))
    chosen = next(plain, len(ends) - 1)
    main = deepcopy(ends[chosen])
    for earlier in reversed(ends[:chosen]):  # a section without a head has that of the one before
        for head in earlier.xpath(HEADS):
            own = {(each.tag, each.get(qn("w:type"))) for each in main.xpath(HEADS)}
            if (head.tag, head.get(qn("w:type"))) not in own:
                main.insert(0, deepcopy(head))
    document.element.body[:] = [main]


def _is_for_text(section: Any, end: Any) -> bool:
    is_wide = (section.page_width or 0) > (section.page_height or 0)
    return not (is_wide or end.xpath("w:cols[@w:num > 1]"))


def _check_names(settings: Settings, ours: dict[str, str], theirs: dict[str, str]) -> None:
    for old, new in settings.word_styles.items():
        for name, known, owner in ((old, ours, "sphinx-scholar"), (new, theirs, "the template")):
            if str(name).lower() not in known:
                hint = suggestion(str(name), known, count=1)
                raise ScholarError(f"scholar_word_styles: {owner} has no style '{name}'.{hint}")


def _add_missing(styles: Any, ours: Any, renamed: Mapping[str, str]) -> None:
    """Add those of our styles that a template lacks, based on its own where it has them."""
    theirs, own = style_ids(styles), style_ids(ours)
    taken = {each.lower() for each in theirs.values()}
    ids = {
        old: theirs.get(name) or (f"Scholar{old}" if old.lower() in taken else old)
        for name, old in own.items()
    }
    bases = ids | {own[old.lower()]: theirs[new.lower()] for old, new in renamed.items()}
    missing = {old for name, old in own.items() if name not in theirs}
    for style in [each for each in ours if each.get(qn("w:styleId")) in missing]:
        style.set(qn("w:styleId"), ids[style.get(qn("w:styleId"))])
        style.attrib.pop(qn("w:default"), None)
        for link in style.iterchildren(qn("w:basedOn"), qn("w:next")):
            link.set(qn("w:val"), bases[link.get(qn("w:val"))])
        styles.append(style)
