"""`sphinx-scholar comments`, on a Word file that the book itself has made."""

import io
import re
import zipfile
from xml.sax.saxutils import escape

import pytest
from imports import change, command, commented, mark, p, r, word_file, write_files

MARKDOWN = """\
# The Roads

Salt came over the pass in autumn, when the rivers
were low and the mules were rested {autocite}`[12]{dodd}`. The bishop
took a tenth of every load.[^toll]

[^toll]: His successor raised it to a fifth,
    and the *carriers* went by the lake instead.

The toll was paid at the bridge, in coin or in kind, on the first day.

## Winter

The toll was paid at the gate, in coin or in kind, on the last day.
"""
RST = (
    MARKDOWN.replace("# The Roads", "The Roads\n=========")
    .replace("## Winter", "Winter\n------")
    .replace("{autocite}", ":autocite:")
    .replace("[^toll]:", ".. [#toll]")
    .replace("[^toll]", " [#toll]_")
)


class Returned:
    """The book's Word file, in which a reader writes."""

    def __init__(self, book, name, text):
        self.book, self.source = book, book.source / name
        book.markdown()
        book.document("index", toctree=["two"])
        self.source.write_text(text)
        book.build("docx")
        with zipfile.ZipFile(next(book.folder.rglob("*.docx"))) as archive:
            self.parts = {name: archive.read(name) for name in archive.namelist()}
        self.comments = []

    def edit(self, words, markup, part="document"):
        name, text = f"word/{part}.xml", escape(words)
        xml = self.parts[name].decode()
        at = [found.start() for found in re.finditer(f"{re.escape(text)}(?=[^<>]*</w:t>)", xml)][-1]
        new = f'</w:t></w:r>{markup}<w:r><w:t xml:space="preserve">'
        self.parts[name] = (xml[:at] + new + xml[at + len(text) :]).encode()

    def comment(self, words, text, part="document"):
        self.comments.append(text)
        self.edit(words, commented(len(self.comments), r(words)), part)

    def lines(self):
        with zipfile.ZipFile(io.BytesIO(word_file(comments=self.comments))) as other:
            self.parts["word/comments.xml"] = other.read("word/comments.xml")
        path = self.book.source.parent / "returned.docx"
        with zipfile.ZipFile(path, "w") as archive:
            for name, content in self.parts.items():
                archive.writestr(name, content)
        status, printed = command("comments", "../returned.docx")
        assert status == 0
        return printed.splitlines()

    def line_of(self, words):
        lines = self.source.read_text().splitlines()
        return next(f"{self.source.name}:{n}:" for n, line in enumerate(lines, 1) if words in line)


@pytest.fixture(params=[("two.md", MARKDOWN), ("two.rst", RST)], ids=["md", "rst"])
def returned(book, request, monkeypatch):
    monkeypatch.chdir(book.source)
    return Returned(book, *request.param)


def test_each_remark_has_its_file_line_author_and_words(returned):
    returned.comment("mules", "Not horses?")
    returned.edit("tenth", change("del", "tenth") + change("ins", "twelfth"))
    returned.edit(" in autumn", change("del", " in autumn", "Press"))
    returned.comment("Winter", "A better title?")
    returned.comment("by the lake", "Which lake?", "footnotes")
    returned.comment("Cambridge University", "Short form, please.", "footnotes")
    returned.edit("last ", r("last ") + change("ins", "market "))
    at = returned.line_of
    assert returned.lines() == [
        f"{at('Salt came')} Press: deletes “in autumn” after “Salt came over the pass”",
        f"{at('mules')} Reader: Not horses? [on “mules”]",
        f"{at('dodd')} Reader: Short form, please. [on “Cambridge University” in a note]",
        f"{at('tenth')} Reader: replaces “tenth” by “twelfth” "
        "after “mules were rested.[note] The bishop took a”",
        f"{at('lake')} Reader: Which lake? [on “by the lake” in a note]",
        f"{at('Winter')} Reader: A better title? [on “Winter”]",
        f"{at('gate')} Reader: inserts “market” after “gate, in coin or in kind, on the last”",
    ]


def test_the_place_is_found_after_the_author_has_edited(returned):
    returned.comment("mules", "A")
    returned.comment("bishop", "B")
    returned.comment("gate", "C")
    text = returned.source.read_text().replace("bishop", "abbot of\nthe valley")
    *others, last = text.replace("Salt came", "A new start.\n\nThe salt went").split("\n\n")
    returned.source.write_text("\n\n".join([others[0], last.strip(), *others[1:]]))
    at = returned.line_of
    assert returned.lines() == [
        f"{at('mules')} Reader: A [on “mules”]",
        f"{at('abbot')} Reader: B [on “bishop”] (near here)",
        f"{at('gate')} Reader: C [on “gate”]",
    ]


def test_a_paragraph_that_is_gone_is_not_taken_for_a_similar_one(returned):
    returned.comment("first day", "When?")
    returned.source.write_text(re.sub(".*bridge.*", "", returned.source.read_text()))
    assert returned.lines() == [
        "../returned.docx: Reader: When? [on “first day”] (cannot find the place in the book)",
        "1 of 1 could not be placed. Search for their words in Word.",
    ]


def test_moves_new_paragraphs_and_formatting_are_listed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    italic = '<w:i/><w:rPrChange w:id="3" w:author="Reader"><w:rPr/></w:rPrChange>'
    new_end = '<w:rPr><w:ins w:id="2" w:author="Reader"/></w:rPr>'
    content = word_file(
        p("Salt came over ", r("the pass", italic), change("moveFrom", " in autumn"), "."),
        p(change("ins", "A whole new paragraph."), look=new_end),
        p("The bishop took a tenth", change("moveTo", " in autumn"), "."),
    )
    text = "# A\n\nSalt came over the pass in autumn.\n\nThe bishop took a tenth.\n"
    write_files(tmp_path, {"r.docx": content, "conf.py": "", "a.md": text, "_build/a.md": text})
    assert command("comments", "r.docx")[1].splitlines() == [
        "a.md:3: Reader: changes the formatting of “the pass”",
        "a.md:3: Reader: moves “in autumn” away",
        "a.md:5: Reader: inserts “A whole new paragraph.¶”",
        "a.md:5: Reader: moves “in autumn” here after “The bishop took a tenth”",
    ]


@pytest.mark.parametrize(
    ("name", "text", "lines"),
    [
        ("a.md", "Salt came over^[By the\nold road.] the pass\nin autumn [@dodd, 3].", (2, 3)),
        (
            "a.rst",
            "Salt came over [#]_ the pass in\nautumn :cite:`dodd`.\n\n.. [#] By the old road.",
            (4, 2),
        ),
    ],
)
def test_a_note_without_a_label_and_a_citation_are_found(tmp_path, monkeypatch, name, text, lines):
    monkeypatch.chdir(tmp_path)
    content = word_file(
        p("Salt came over", mark(1), " the pass in autumn.", mark(2)),
        footnotes=[p("By the old ", commented(1, r("road"))), p(commented(2, r("Dodd")), ", 3.")],
        comments=["A", "B"],
    )
    write_files(tmp_path, {"r.docx": content, "conf.py": "", name: text})
    found = [each.split()[0] for each in command("comments", "r.docx")[1].splitlines()]
    assert found == [f"{name}:{line}:" for line in lines]


def test_a_file_without_remarks_or_of_another_kind_says_so(tmp_path):
    write_files(tmp_path, {"conf.py": "", "a.docx": word_file(p("A")), "b.docx": "text"})
    assert "has no comments" in command("comments", tmp_path / "a.docx", "--book", tmp_path)[1]
    assert command("comments", tmp_path / "b.docx", "--book", tmp_path)[0] == 1


def test_a_change_in_an_endnote_is_listed(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    content = word_file(
        p("Salt came over the pass", mark(1, "endnote")),
        endnotes=[p("By the ", change("del", "old "), "road.")],
    )
    text = "Salt came over the pass[^a]\n\n[^a]: By the old road."
    write_files(tmp_path, {"r.docx": content, "conf.py": "", "a.md": text})
    printed = command("comments", "r.docx")[1]
    assert printed == "a.md:3: Reader: deletes “old” after “By the” in a note\n"
