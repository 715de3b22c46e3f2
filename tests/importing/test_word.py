import base64
import json

import pytest
from imports import (
    DODD,
    PICTURE,
    bookmark,
    change,
    command,
    commented,
    field,
    mark,
    p,
    r,
    word_file,
    write_files,
    zotero,
)

TITLE = p("Salt", style="Titel") + p("One", style="berschrift1")
CHICAGO = {
    "ZOTERO_PREF_1": '<data><style id="http://www.zotero.org/styles/chicago-no',
    "ZOTERO_PREF_2": 'te-bibliography" locale="en-GB"/></data>',
}
DRAWING = (
    '<w:r><w:drawing><wp:inline><wp:extent cx="1800000"/><wp:docPr descr="Arches"/>'
    '<a:blip r:embed="image"/></wp:inline></w:drawing></w:r>'
)


@pytest.fixture
def word(imported):
    return lambda *blocks, **parts: imported({"a.docx": word_file(TITLE, *blocks, **parts)})


def library(result):
    return {each["id"]: each for each in json.loads((result.folder / "works.json").read_text())}


def test_headings_looks_quotations_and_languages(word):
    german = '<w:lang w:val="de-DE"/>'
    result = word(
        p(
            r("Tw", "<w:i/>"),
            r("o ", "<w:i/>"),
            r("Lord", "<w:smallCaps/>"),
            " has its ",
            r("Sitz", german),
        ),
        p("Below", style="berschrift2"),
        p(r("Im Anfang.", german), style="Zitat"),
        p(r("Das Wort.", german), style="Zitat"),
        p("Thanks", style="Vorspann"),
        p("These are the words of the last chapter."),
    )
    assert result.body == (
        "*Two* {smallcaps}`Lord` has its {lang}`Sitz <de>`\n\n## Below\n\n"
        "```{quotation}\n:lang: de\n\nIm Anfang.\n\nDas Wort.\n```"
    )
    assert list(result.files) == ["01-one", "02-thanks"]
    assert result.index.count(":numbered: 2") == 1
    assert (result.settings["project"], result.settings["language"]) == ("Salt", "en_GB")


def test_a_note_that_only_cites_becomes_a_citation_and_a_typed_one_stays(word, built):
    result = word(
        p("One.", mark(1), " Two.", mark(2), " Three.", mark(3)),
        p(field(" ADDIN ZOTERO_BIBL {} CSL_BIBLIOGRAPHY ", "Dodd, C. H. The old list.")),
        footnotes=[
            p(
                " ",
                zotero(
                    "Dodd, 12.",
                    {"locator": "12", "prefix": "See <i>also</i>", "suffix": "and often"},
                ),
            ),
            p(
                "Against ",
                zotero("Dodd, chap. 3.", {"locator": "3", "label": "chapter"}),
                " He errs.",
            ),
            p("Marsh, ", r("Salt Roads", "<w:i/>"), ", 3."),
        ],
        properties=CHICAGO,
    )
    assert result.body == (
        "One.[See *also* @dodd1953, 12 and often] Two.[^1] Three.[^2]\n\n"
        "[^1]: Against {inlinecite}`@dodd1953, chap. 3`. He errs.\n\n"
        "[^2]: Marsh, *Salt Roads*, 3.\n\n```{printbibliography}\n```"
    )
    assert (result.figures[1:], result.losses) == ([3, 2], [])
    assert library(result) == {"dodd1953": DODD | {"id": "dodd1953"}}
    notes = built(result).page("one").notes
    assert len(notes) == 3
    assert notes[1].endswith("Fourth Gospel, ch. 3. He errs.")


@pytest.mark.parametrize("language", ["de-DE", "fr-FR", "it-IT"])
def test_the_kind_of_place_prints_in_the_books_language(word, built, language):
    cited = zotero("x", {"locator": "3", "label": "volume"}, {"locator": "xii"})
    result = word(p("A", mark(1)), footnotes=[p(cited)], properties=CHICAGO, language=language)
    (note,) = built(result).page("01-one").notes
    assert {"de": "Bd. 3", "fr": "vol. 3", "it": "vol. 3"}[language[:2]] in note
    assert "xii" in note


def test_mendeleys_fields_and_bookmarks_cite_too(word):
    other = DODD | {"title": "Historical Tradition"}
    data = json.dumps(
        {"citationItems": [{"itemData": DODD, "locator": "5", "suppress-author": True}]}
    )
    tag = "MENDELEY_CITATION_v3_" + base64.b64encode(data.encode()).decode()
    content = f"<w:sdtContent>{r('(1953)')}</w:sdtContent>"
    control = f'<w:sdt><w:sdtPr><w:tag w:val="{tag}"/></w:sdtPr>{content}</w:sdt>'
    desktop = zotero("(Dodd)", {"id": "ITEM-1", "itemData": other}, {}, start="ADDIN CSL_CITATION")
    result = word(
        p("A ", control, " b ", desktop, " c ", bookmark("ZOTERO_BREF_x", r("(Dodd)"))),
        properties={"ZOTERO_BREF_x_1": f"ZOTERO_ITEM CSL_CITATION {data}"},
    )
    assert result.body == "A [-@dodd1953, 5] b [@dodd1953historical; @dodd1953] c [-@dodd1953, 5]"
    assert result.settings["scholar_style"] == "philosophy-classic"
    assert "printbibliography" in result.files["02-bibliography"]


def test_a_citation_that_cannot_be_read_keeps_its_text(word):
    result = word(
        p(field('ADDIN ZOTERO_ITEM CSL_CITATION {"citationItems": [', "(Dodd 1953)")),
        p(field("ADDIN EN.CITE <EndNote/>", "(Marsh 1990)")),
    )
    assert result.body == "(Dodd 1953)\n\n(Marsh 1990)"
    assert [each.partition(": ")[0] for each in result.losses] == [
        "a.docx, at “(Dodd 1953)”",
        "a.docx, at “(Marsh 1990)”",
    ]


def test_endnotes_stay_endnotes(word):
    result = word(p("A", mark(1, "endnote")), endnotes=[p("The note.")])
    assert result.body == "A[^1]\n\n[^1]: The note."
    assert result.settings["scholar_notes"] == "endnotes"
    assert "printnotes" in result.files["02-notes"]


def test_changes_are_accepted_and_counted_and_comments_kept(word):
    joined = '<w:rPr><w:del w:id="2" w:author="Reader"/></w:rPr>'
    result = word(
        p(
            "The ",
            change("del", "old"),
            change("ins", "new"),
            commented(1, r(" road")),
            mark(1),
            look=joined,
        ),
        p(" goes on."),
        footnotes=[p(commented(2, r("Note")), change("ins", " more"))],
        comments=["Which one?", "Too short."],
    )
    assert result.body == (
        "The new road[^1] goes on.\n\n% Reader, on “road”: Which one?\n\n"
        "% Reader, on “Note”: Too short.\n\n[^1]: Note more"
    )
    assert "a tracked change, which was accepted (4 times)" in result.report


def test_figures_tables_and_references(word, built):
    def caption(name, label, words):
        return p(
            bookmark(name, r(f"{label} ") + field(f"SEQ {label}", "1")),
            f": {words}",
            style="Beschriftung",
        )

    rows = "".join(f"<w:tr><w:tc>{p(a)}</w:tc><w:tc>{p(b)}</w:tc></w:tr>" for a, b in ("ab", "cd"))
    result = word(
        p(bookmark("_Ref1", r("Roads")), style="berschrift2"),
        p(DRAWING),
        caption("_Ref2", "Figure", "Three arches"),
        caption("_Ref3", "Table", "Tolls"),
        f"<w:tbl><w:tblGrid><w:gridCol/><w:gridCol/></w:tblGrid>{rows}</w:tbl>",
        p("Salt", field('XE "salt:tax"'), bookmark("_Ref4", mark(1))),
        p(
            field(r"REF _Ref1 \r \h", "9"), ", ", field(r"REF _Ref1 \h", "Old"), ", ",
            field(r"REF _Ref2 \h", "Figure 9"), ", ", field(r"REF _Ref3 \h", "Table 9"), ", n. ",
            field(r"NOTEREF _Ref4 \h", "9"),
        ),
        footnotes=[p("A note.")],
    )  # fmt: skip
    assert (
        "{figure} pictures/image1.png\n:name: three-arches\n:width: 5.0cm\n:alt: Arches"
        in result.body
    )
    assert "{index}`Salt <salt; tax>`" in result.body
    assert (result.folder / "pictures" / "image1.png").read_bytes() == PICTURE
    assert result.losses == []
    assert "1.1, Roads, Fig. 1.1, Table 1.1, n. 1" in built(result).page("one").paragraphs


def test_the_contents_go_and_a_text_box_stays(word):
    begin, _, end = field("TOC", "|").rpartition(r("|"))
    link = f'<w:hyperlink w:anchor="_Toc1">{r("One 1")}</w:hyperlink>'
    inside = f"<w:txbxContent>{p('In a box.')}</w:txbxContent>"
    box = f"<w:r><w:pict><v:shape>{inside}</v:shape></w:pict></w:r>"
    result = word(p("Contents"), p(begin, link), p("Two 2", end), p("Text.", box))
    assert result.body == "Text.\n\nIn a box."
    assert "a text box" in result.report


def test_the_text_tells_the_language_where_word_was_never_told(word):
    result = word(p("Das ist nicht der Weg, und die Frage ist, von wem."), language="en-US")
    assert (result.settings["language"], "{lang}" in result.text) == ("de", False)


def test_a_header_is_reported(word):
    assert word(p("A"), header="Draft 3").losses == [
        "a.docx, at “Draft 3”: the text of a header or a footer, which is left out (once)"
    ]


@pytest.mark.parametrize(
    ("volumes", "key"),
    [([""], "own0"), (["", ""], "own0"), (["1", "2"], "dodd1953"), ([], "dodd1953")],
)
def test_a_work_that_the_export_has_is_cited_by_its_key_there(tmp_path, volumes, key):
    entry = "@book{own%d, author = {Dodd, Charles H.}, title = {%s}, date = 1953, volume = {%s}}\n"
    works = [entry % (n, DODD["title"].lower(), each) for n, each in enumerate(volumes)]
    files = {"a.docx": word_file(TITLE, p("So", zotero("Dodd", {"locator": "5"})))}
    write_files(tmp_path, files | {"zotero.bib": "".join([*works, entry % (9, "Parables", "")])})
    command("import", tmp_path / "a.docx", tmp_path / "zotero.bib", tmp_path / "new")
    command("import", tmp_path / "a.docx", tmp_path / "new")
    first, second = (each.read_text() for each in sorted((tmp_path / "new").glob("*one*.md")))
    assert f"@{key}, 5" in first
    assert f"@{key}, 5" in second
    assert (tmp_path / "new/works.json").exists() == (key == "dodd1953")
