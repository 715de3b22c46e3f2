import unicodedata

import pytest

from sphinx_scholar import ScholarError
from sphinx_scholar.database import files
from sphinx_scholar.database.library import Library

CLEAN = """\
@book{a,
  author = {Müller, René},
  title = {Œuvres – Größe},
  year = 1990,
}
@book{b, title = {Second}}
"""


def contents(library):
    works = map(library.get, library.keys())
    return {w.key: (w.type, {name: str(w.text(name)) for name in w.fields}) for w in works}


@pytest.mark.parametrize(
    "saved",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        *(CLEAN.replace("\n", end).encode() for end in ("\r\n", "\r")),
        unicodedata.normalize("NFD", CLEAN).encode(),
        ("% Encoding: windows-1252\n" + CLEAN).encode("cp1252"),
        ("% This file was created with JabRef.\n% Encoding: MacRoman\n" + CLEAN).encode("macroman"),
        ("% Encoding: Cp1252\n" + CLEAN).encode(),
        CLEAN.replace("@book{b", "Ask me@example.org or @someone.\n@book{b"),
        CLEAN.replace("@book{b", "% @book{c, title = {Gone}}\n@book{b"),
        CLEAN.replace("  year", "% note = {gone},\n  year"),
        CLEAN + "@comment{jabref-meta: {\n@book{c, title = {Gone}}\n}}\n",
        CLEAN.replace("@book", "@BOOK").replace("title", "Title"),
        CLEAN.replace("{b, title = {Second}}", '(b, title = "Sec" # "ond")'),
        "@string{Two = {Second}}\n" + CLEAN.replace("{Second}", "two"),
        CLEAN.replace("Œuvres – Größe", '{\\OE}uvres --\n    Gr\\"o{\\ss}e'),
    ],
    ids=lambda _: "",
)
def test_an_ordinary_file_reads_like_a_clean_one(bib, saved):
    library = Library([bib(saved)])
    assert contents(library) == contents(Library([bib(CLEAN, "clean.bib")]))
    assert [*library.problems, *library.latent, *library.hidden_entries()] == []


def test_windows_1252_gets_a_notice(bib):
    library = Library([bib(CLEAN.encode("cp1252"))])
    (notice,) = library.problems
    assert str(library.get("a").text("title")) == "Œuvres – Größe"
    assert (notice.is_notice, notice.place.line) == (True, 2)
    assert "bibtex_encoding" in notice.message


def test_a_named_encoding_is_used(bib):
    library = Library([bib("@book{a, title = {Łódź}}".encode("cp1250"))], "cp1250")
    assert (str(library.get("a").text("title")), list(library.problems)) == ("Łódź", [])


def test_a_wrong_encoding_warns_and_loses_nothing(bib):
    library = Library([bib(CLEAN)], "ascii")
    assert "not ascii" in next(iter(library.problems)).message
    assert str(library.get("a").text("title")) == "Œuvres – Größe"


def test_files_that_cannot_be_read(bib, tmp_path):
    with pytest.raises(ScholarError, match=r"gone\.bib does not exist"):
        Library([tmp_path / "gone.bib"])
    with pytest.raises(ScholarError, match="Cannot read"):
        Library([tmp_path])
    with pytest.raises(ScholarError, match="unknown encoding"):
        Library([bib(CLEAN)], "klingon")
    with (tmp_path / "huge.bib").open("wb") as huge:
        huge.truncate(files.MAX_FILE_BYTES + 1)
    with pytest.raises(ScholarError, match="limit is 50,000,000"):
        Library([tmp_path / "huge.bib"])
