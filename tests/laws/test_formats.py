"""Every format has the same words, and the same notes in the same order, or the build warns.

Each word of a generated book is different, so it can be looked for in the text of any format.
"""

import os
import random
import re
from itertools import count
from textwrap import indent

import pytest
from pdf_files import pdf
from support import assert_valid_docx, assert_valid_epub, run
from word_files import text_of, word

SEEDS = range(4 * int(os.environ.get("SEEDS", "1")))
#: The letter says where a word stands: in the text, or as the first or a later word of a note.
WORD = re.compile(r"[tfn]\d{4}")


class Writer:
    """Writes one chapter. The two subclasses spell it."""

    def __init__(self, chance, numbers, cites):
        self.chance, self.numbers, self.cites = chance, numbers, cites
        self.notes, self.labels = [], chance.sample(range(1, 200), 199)

    def word(self, kind):
        return f"{kind}{next(self.numbers):04}"

    def words(self, kind):
        def one():
            shape = self.chance.choice(["{}"] * 6 + self.shapes)
            return shape.format(self.word(kind))

        gaps = [" "] * 12 + ["\x0b", " λόγος ", " & ", " 50% ", " #ß "]
        more = (self.chance.choice(gaps) + one() for _ in range(self.chance.randrange(3)))
        return self.word(kind) + "".join(more)

    def line(self):
        text = self.words("t")
        if (choice := self.chance.random()) < 0.35:
            text += self.note(f"{self.word('f')} {self.words('n')}")
        elif choice < 0.55 and self.cites:
            text += self.citation(self.word("f"), self.chance.choice(["dodd", "meeks", "nash"]))
        return f"{text} {self.word('t')}"

    def block(self):
        template = self.chance.choice(self.blocks)
        return re.sub(
            "LINE|WORD", lambda m: self.line() if m[0] == "LINE" else self.word("t"), template
        )

    def chapter(self):
        blocks = [self.block() for _ in range(14)]
        self.chance.shuffle(self.notes)
        return "\n\n".join([self.title, *blocks, *self.notes]) + "\n"


class Rst(Writer):
    suffix, title, in_german = "rst", "Chapter\n=======", ":lang: de\n\n"
    shapes = ["*{}*", "**{}**", "``{}``", ":smallcaps:`{}`", ":sup:`{}`", ":index:`{}`"]
    shapes += [":person:`{}`", ":place:`{} <Ulm>`", ":lang:`{} <fr>`"]
    blocks = [
        *["LINE LINE"] * 3,
        "LINE\n" + "-" * 200 + "\n\nLINE",
        "LINE\n\n   LINE\n\n   -- LINE",
        ".. epigraph::\n\n   LINE",
        "* LINE\n* LINE",
        "#. LINE\n\n   LINE",
        "LINE\n   LINE",
        "| LINE\n|    LINE",
        "WORD\n\n:WORD: LINE",
        ".. parsed-literal::\n\n   LINE\n     LINE",
        ".. code-block:: text\n\n   WORD",
        ".. list-table:: LINE\n   :header-rows: 1\n\n   * - LINE\n   * - LINE",
        ".. note:: LINE",
        ".. admonition:: LINE\n\n   LINE",
        ".. topic:: LINE\n\n   LINE",
        ".. rubric:: LINE",
        ".. glossary::\n\n   WORD\n      LINE",
        ".. container::\n\n   LINE",
        ".. centered:: LINE",
        ".. quotation::\n   :lang: la\n   :title: WORD\n\n   LINE\n\n   LINE",
        ".. quotation::\n   :verse:\n\n   LINE\n      LINE\n\n   LINE",
        ".. parallel::\n\n   .. quotation:: LINE\n\n   .. quotation:: LINE\n      :lang: de",
        ".. proposition:: LINE\n\n   * LINE",
    ]

    def note(self, text):
        label = f"#n{self.labels.pop()}"
        self.notes.append(
            f".. [{label}] {text}" + self.chance.choice(["", f"\n\n   {self.word('n')}"])
        )
        return f" [{label}]_"

    def citation(self, prenote, key):
        return f" :autocite:`[{prenote}][3]{{{key}}}`"


class Markdown(Writer):
    suffix, title, in_german = "md", "# Chapter", "---\nlang: de\n---\n"
    shapes = [
        "*{}*",
        "`{}`",
        "[{}]{{.smallcaps}}",
        "<i>{}</i>",
        "<span lang=la>{}</span>",
        "<br>{}",
    ]
    blocks = [
        *["LINE LINE"] * 3,
        "## LINE\n\nLINE",
        "> LINE\\\n> LINE",
        "* LINE\n* LINE",
        "| LINE |\n| - |\n| LINE |",
        "```{parsed-literal}\nWORD\n```",
        "```{note}\nLINE\n```",
        "```{quotation}\n:verse:\n:lang: it\nLINE\n   LINE\n```",
        "````{parallel}\n```{quotation}\nLINE\n```\n```{quotation}\nLINE\n```\n````",
        "```{proposition}\n:tag: P\nLINE\n```",
        "<table><tr><th>WORD<tr><td>WORD &amp; WORD</table>",
        "<table>\n<tr><td>\n\nLINE\n\n</td></tr>\n</table>",
        "<div>\n\nLINE\n\n</div>",
        "<ul><li>WORD<li><b>WORD</b></ul>",
        "<blockquote>WORD<br>WORD</blockquote>",
        "<details><summary>WORD</summary>WORD</details>",
    ]

    def note(self, text):
        if self.chance.random() < 0.3:
            return f"^[{text}]"
        label = self.chance.choice(["", "n"]) + str(self.labels.pop())
        self.notes.append(f"[^{label}]: {text}\n\n{indent(self.word('n'), '    ')}")
        return f"[^{label}]"

    def citation(self, prenote, key):
        return f" [{prenote} @{key}, 3]"


def words_in(text, kinds):
    return [each for each in WORD.findall(text.lower()) if each[0] in kinds]


def read_pages(book, builder, names):
    """The words of the text, and each note's number and words."""
    text, notes = [], []
    for page in map(book.build(builder).page, names):
        for note in page.select("aside.footnote"):
            label = note.select_one(".label").extract().text.strip("[]")
            notes.append((int(label), words_in(note.extract().text, "fn")))
        text += words_in(page.body.get_text(), "t")
    return text, notes


def read_word(book):
    file = word(book)
    assert_valid_docx(file.path)
    text = " ".join(words for style, words in file.paragraphs() if not style.startswith("toc"))
    numbers, counter = [], count(1)
    for paragraph in file.body("w:p"):
        numbers += (next(counter) for _ in paragraph("w:footnoteReference"))
        if paragraph.find("w:sectPr"):  # Word counts anew in each section
            counter = count(1)
    notes = (words_in(text_of(each), "fn") for each in file.notes())
    return words_in(text, "t"), list(zip(numbers, notes, strict=True))


def read_latex(book):
    book.pdf()
    return read_print(run("pdftotext", "-raw", book.out / "book.pdf", "-").stdout.lower())


def read_pdf(book):
    file = pdf(book)
    assert "does not meet" not in book.status
    after_the_contents = "".join(file.read("-raw")[2:])
    return read_print(re.split(r"(?m)^Index$", after_the_contents)[0].lower())


def read_print(printed):
    notes = []
    for label, found in re.findall(r"(?:(\d+)\W+)?([fn]\d{4})", printed):
        notes += [(int(label or 0), [])] if found[0] == "f" else []
        notes[-1][1].append(found)
    return words_in(printed, "t"), notes


@pytest.mark.parametrize("seed", SEEDS)
def test_every_format_has_the_same_words_and_notes(book, seed):
    chance, numbers = random.Random(seed), count()
    writer, cites, names = (Rst, Markdown)[seed % 2], seed % 4 < 2, ["a", "b"]
    # Without contents, running heads and an index, each word prints once.
    elements = {"preamble": r"\scholarbookdesign", "tableofcontents": "", "printindex": ""}
    book.markdown(scholar_pandoc_syntax=writer is Markdown, latex_elements=elements)
    book.configure(latex_engine="lualatex").document("index", toctree=names)
    source = ""
    for name in names:
        source += (text := writer(chance, numbers, cites).chapter())
        book.write(f"{name}.{writer.suffix}", (writer.in_german if name == "b" else "") + text)

    text, notes = read_pages(book, "html", names)
    assert text == words_in(source, "t")
    assert sorted(each for _, words in notes for each in words) == sorted(words_in(source, "fn"))
    assert read_pages(book, "epub", names) == (text, notes)
    assert_valid_epub(book.out / "Book.epub")
    for other_text, other_notes in (read_word(book), read_latex(book), read_pdf(book)):
        assert other_text == text
        assert other_notes == notes
