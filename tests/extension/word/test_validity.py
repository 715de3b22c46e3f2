"""What Word itself asks of a file, and what a file must not lose or give away."""

import re
import shutil
import struct
from copy import deepcopy

import docx
import pytest
from docx.enum.section import WD_ORIENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm
from support import PROJECT, assert_valid_docx, flat
from word_files import run_with, text_of, word

from sphinx_scholar.extension.formats.pictures import png_of

SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="2in" height="1in">
    <text y="40" font-size="30" font-family="No Such Font">%s</text></svg>"""
PICTURES = r"""
    A. [#]_ :math:`a \text{ if } \textit{b} \begin{pmatrix} 1 \\ 2 \end{pmatrix}`

    .. image:: map.svg

    .. [#] `A link <https://example.org/>`_ and two pictures:

       .. image:: dot.png

       .. image:: map.svg
"""


@pytest.mark.parametrize("kind", ["footnote", "endnote"])
def test_pictures_in_the_text_and_in_notes_with_no_other_program(book, monkeypatch, kind):
    shutil.copy(PROJECT / "roots/test-places/dot.png", book.source)
    book.configure(scholar_notes=f"{kind}s").write("map.svg", SVG % "Ephesus")
    with monkeypatch.context() as patch:
        patch.setenv("PATH", "")
        file = word(book.document("index", PICTURES))
    assert_valid_docx(file.path)
    assert len(file.notes(kind)[0]("a:blip")) == 2
    assert int(file.body.find("wp:extent")["cx"]) == pytest.approx(2 * 914400, rel=0.01)
    assert file.body.find("svgBlip")
    pngs = [data for name, data in file.files.items() if name.endswith(".png")]
    assert (768, 384) in [struct.unpack(">II", each[16:24]) for each in pngs]
    assert not [name for name, data in file.files.items() if b"/tmp" in data]
    assert not [name for name, data in file.files.items() if book.folder.name.encode() in data]


def test_the_text_of_an_svg_is_drawn_in_some_font(tmp_path):
    def drawn(text):
        (tmp_path / "map.svg").write_text(SVG % text)
        return png_of(tmp_path / "map.svg")

    assert drawn("Ephesus") != drawn("")


def test_a_broken_svg_is_named_with_its_line(book):
    book.write("map.svg", "<svg").document("index", ".. image:: map.svg\n   :alt: A map")
    assert word(book, warns=True).paragraphs()[-1][1] == "[A map]"
    # docutils 0.20 gives a picture no line.
    assert re.search("index.rst:4?: WARNING: map.svg cannot go into the Word file", book.warnings)


def test_a_parsed_literal_keeps_its_lines_shapes_and_notes(book):
    text = ".. parsed-literal::\n\n   One *two* [#]_\n     three :autocite:`dodd`\n\n.. [#] Mine."
    file = word(book.document("index", text))
    assert [flat(text_of(each))[:5] for each in file.notes()] == ["Mine.", "C. H."]
    assert file.paragraphs()[-1] == ("Source Code", "One two  three")
    assert run_with(file.body, "two").find("w:i")
    assert len(file.body("w:br")) == 1


def modes(file):
    found = file.part("settings")("w:compatSetting", {"w:name": "compatibilityMode"})
    return [each["w:val"] for each in found]


def test_the_file_is_not_in_compatibility_mode(book):
    assert modes(word(book.document("index"))) == ["15"]


def test_the_path_of_a_templates_own_template_is_not_passed_on(book):
    template = docx.Document()
    settings = template.part.part_related_by(RELATIONSHIP_TYPE.SETTINGS)
    kind = RELATIONSHIP_TYPE.SETTINGS.replace("settings", "attachedTemplate")
    name = settings.relate_to("file:///C:/Users/someone/press.dotx", kind, is_external=True)
    settings.element.insert(
        2, parse_xml(f'<w:attachedTemplate {nsdecls("w", "r")} r:id="{name}"/>')
    )
    template.save(str(book.source / "press.docx"))
    file = word(book.configure(scholar_word_template="press.docx").document("index"))
    assert not [name for name, data in file.files.items() if b"someone" in data]
    assert_valid_docx(file.path)


@pytest.mark.parametrize("has_wide_end", [False, True])
def test_a_template_gives_the_layout_of_its_text_and_not_of_its_cover(book, has_wide_end):
    template = docx.Document()
    cover = template.sections[0]
    cover.header.paragraphs[0].text = "The Press"
    cover.footer.paragraphs[0].text = "The cover's foot"
    cover.left_margin = Mm(70)
    cover._sectPr.append(align := deepcopy(cover._sectPr[-1]))
    align.tag = align.tag.replace("docGrid", "vAlign")
    align.attrib.clear()
    text = template.add_section()
    text._sectPr.remove(text._sectPr[-1])
    text.left_margin, text.footer.is_linked_to_previous = Mm(20), False
    text.footer.paragraphs[0].text = "The text's foot"
    if has_wide_end:
        wide = template.add_section()
        wide.orientation, wide.page_width, wide.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    template.save(str(book.source / "press.docx"))
    file = word(book.configure(scholar_word_template="press.docx").chapters(a="Text."))
    assert modes(file) == ["15"]
    assert not file.body.find("w:vAlign")
    for section in docx.Document(str(file.path)).sections:
        assert (round(section.left_margin.mm), section.orientation) == (20, WD_ORIENT.PORTRAIT)
        assert section.header.paragraphs[0].text == "The Press"
        assert section.footer.paragraphs[0].text == "The text's foot"
