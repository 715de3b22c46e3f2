"""What an import reads, what it writes, and what it refuses."""

import io
import zipfile

import pytest
from imports import LIBRARY, PICTURE, command, latex, p, word_file, write_files, zotero

from sphinx_scholar.importing.word import archive


def snapshot(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def with_part(name, content):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(word_file(p("A")))) as old,
        zipfile.ZipFile(packed, "w", 8) as new,
    ):
        for each in {*old.namelist(), name}:
            new.writestr(each, content if each == name else old.read(each))
    return packed.getvalue()


DOUBLING = "".join(
    rf"\def\{a}{{\{b}\{b}\{b}\{b}}}"
    for a, b in zip("ABCDEFGIJKMNQR", "BCDEFGIJKMNQRT", strict=True)
)


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"a.docx": "Just text."}, "a.docx cannot be read as a Word file"),
        ({"a.docx": b"\xd0\xcf\x11\xe0" + bytes(99)}, "of the old kind (.doc)"),
        ({"a.docx": word_file(p("A"))[:900]}, "it is damaged"),
        ({"a.docx": with_part("word/document.xml", "<w:document")}, "word/document.xml is damaged"),
        ({"a.docx": with_part("_rels/.rels", "<a/>")}, "an archive of another kind"),
        (
            {"a.docx": with_part("word/styles.xml", '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')},
            "a DTD",
        ),
        ({"a.tex": word_file(p("A"))}, "but a zip archive or a Word file"),
        ({"a.md": PICTURE}, "but a picture"),
        ({"a.md": b"%PDF-1.7"}, "but a PDF"),
        ({"a.md": latex("A")}, "is LaTeX, and no Markdown"),
        ({"a.md": "---\ntitle: [\n---\n"}, "Pandoc cannot read"),
        ({"a.md": ""}, "has no text"),
        ({"a.tex": "# Markdown"}, "has no command of LaTeX"),
        ({"a.tex": r"\documentclass{book}"}, r"has no \begin{document}"),
        ({"a.odt": "A"}, "is no file in LaTeX (.tex), Word (.docx) or Markdown (.md)"),
        (
            {"a.tex": latex(r"\input{b}"), "b.tex": "\\input{./a}"},
            "b.tex:1: the includes form a loop: a.tex → b.tex → a.tex",
        ),
        ({"in/a.tex": latex(r"\input{../b}"), "b.tex": "B"}, "a.tex:6: ../b is outside"),
        ({"a.tex": latex(r"\lstinputlisting{/etc/hostname}")}, "/etc/hostname is outside"),
        ({"a.tex": latex(r"\input{|ls}")}, "is outside"),
        ({"a.tex": latex(r"\A", DOUBLING + r"\def\T{word }")}, "grow without end"),
        ({"a.tex": latex("{" * 500)}, "more than 100 braces"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_refusal_says_why_and_writes_nothing(tmp_path, files, said):
    status, printed = command("import", write_files(tmp_path / "old", files), tmp_path / "new")
    assert (status, printed.count("\n")) == (1, 1)
    assert said in printed
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("limit", "part"), [("MOST_UNPACKED", "word/media/a.png"), ("MOST_XML", "word/styles.xml")]
)
def test_an_archive_that_unpacks_to_too_much_is_refused(tmp_path, monkeypatch, limit, part):
    monkeypatch.setattr(archive, limit, 1_000_000)
    source = write_files(tmp_path, {"a.docx": with_part(part, b" " * 2_000_000)})
    status, printed = command("import", source, tmp_path / "new")
    assert status == 1
    assert "unpacks to more than 1 MB" in printed


def test_a_link_does_not_lead_out_of_the_folder(tmp_path):
    source = write_files(tmp_path, {"in/a.tex": latex(r"\input{b}"), "secret.tex": "B"})
    (tmp_path / "in" / "b.tex").symlink_to(tmp_path / "secret.tex")
    assert "b is outside" in command("import", source, tmp_path / "new")[1]


def test_a_picture_or_a_library_outside_the_folder_is_reported_and_not_read(imported):
    source = latex(r"\includegraphics{../map}", r"\addbibresource{../works.bib}").replace(
        "{works.bib}", "{}"
    )
    result = imported({"in/a.tex": source, "map.png": PICTURE})
    assert len(result.losses) == 2
    assert {path.suffix for path in snapshot(result.folder)} == {".md", ".py", ".svg"}


def test_nothing_is_changed_or_overwritten(tmp_path):
    source = write_files(tmp_path, {"a.tex": latex(r"\cite{dodd}"), "works.bib": LIBRARY})
    write_files(tmp_path / "new", {"works.bib": "% mine"})
    before = snapshot(tmp_path)
    for _ in range(2):
        assert command("import", source, tmp_path / "new")[0] == 0
        assert before.items() <= snapshot(tmp_path).items()
        before = snapshot(tmp_path)
    names = sorted(path.name for path in (tmp_path / "new").iterdir())
    assert {"conf.py", "index.md", "one.md", "works-2.bib"} < set(names)
    assert "works-3.bib" not in names


def test_a_folder_with_other_documents_is_refused(tmp_path):
    source = write_files(tmp_path, {"a.md": "# A"})
    assert "is no book, but has a.md" in command("import", source, tmp_path)[1]


def test_several_files_make_one_book(tmp_path):
    files = {
        "a.md": "# A\n\nSee [it](#b).",
        "b.tex": r"\chapter{B}\label{b}\cite{dodd}",
        "w.bib": LIBRARY,
    }
    write_files(tmp_path, files)
    assert command("import", *(tmp_path / name for name in files), tmp_path / "new")[0] == 0
    assert "{ref}`it <b>`" in (tmp_path / "new" / "01-a.md").read_text()
    assert '["w.bib"]' in (tmp_path / "new" / "conf.py").read_text()


@pytest.mark.parametrize("options", [(), ("--markdown",)])
def test_a_book_gets_the_chapters_in_the_syntax_that_it_reads(book, tmp_path, options):
    for path in book.source.iterdir():
        path.unlink()
    command("init", book.source, *options)
    before = snapshot(book.source)
    new = {"type": "book", "title": "Bridges", "author": [{"family": "Dodd", "given": "C. H."}]}
    cited = zotero("(Dodd)", {"itemData": new})
    content = word_file(p("Tolls", style="berschrift1"), p("So ", cited, "."))
    status, printed = command("import", write_files(tmp_path, {"a.docx": content}), book.source)
    assert status == 0
    assert before.items() <= snapshot(book.source).items()
    assert "one to a line: tolls\n  Add to bibtex_bibfiles in conf.py: works.json" in printed
    for path in (*book.source.glob("index.*"), book.source / "conf.py"):
        text = path.read_text().replace('["works.bib"]', '["works.bib", "works.json"]')
        path.write_text(text.replace("chapter1", "chapter1\n" + "   " * (not options) + "tolls"))
    book.build()
    assert "Dodd" in book.page("tolls").notes[0]
