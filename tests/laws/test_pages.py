"""In the PDF, a note begins on the page of its mark, "Ibid." opens no page, and an index is right.

A word `m123` stands before a note's mark, and that note begins with `n123`.
"""

import os
import random
import re
from itertools import count

import pytest
from pdf_files import PROSE, pdf

from sphinx_scholar.extension.formats.typst.setting.mending import Mender

SEEDS = range(4 * int(os.environ.get("SEEDS", "1")))
DESIGNS = [
    {"scholar_paper": "a5", "scholar_two_sided": True},
    {"scholar_paper": "a5", "scholar_style": "philosophy-verbose", "scholar_font_size": "12pt"},
    {"scholar_paper": "6in x 9in", "scholar_line_spacing": "double"},
    {"scholar_paper": "120mm x 190mm", "scholar_font_size": "10pt"},
]
BLOCKS = [
    *["TEXT TEXT TEXT"] * 4,
    "TEXT",
    "Head MARK\n" + "-" * 80 + "\n\nTEXT",
    "TEXT\n\n   TEXT TEXT",
    "* TEXT\n* TEXT",
    "| Verse MARK\n| and more MARK",
    ".. note:: TEXT",
    ".. quotation::\n   :verse:\n\n   Verse MARK\n      and more MARK",
    ".. proposition:: TEXT",
    ".. parallel::\n\n   .. quotation:: TEXT TEXT TEXT\n\n   .. quotation:: *So* TEXT TEXT",
    ".. list-table:: Short MARK\n\n   * - Cell MARK",
    ".. list-table::\n   :header-rows: 1\n\n   * - Head\n" + "   * - TEXT\n" * 11,
]


def chapter(chance, numbers):
    notes = []

    def words(most):
        return " ".join(chance.choices(PROSE.lower().split(), k=chance.randrange(3, most)))

    def mark():
        name = next(numbers)
        if chance.random() < 0.6:
            return f"m{name} :autocite:`[{name}]{{{chance.choice(['dodd'] * 3 + ['nash'])}}}`"
        notes.append(f".. [#n{name}] n{name} {words(chance.choice([10, 40, 40, 200]))}")
        return f"m{name} [#n{name}]_"

    def text():
        return f"{words(25)} :index:`i{next(numbers)}` {mark()} {words(8)}"

    blocks = "\n\n".join(chance.choices(BLOCKS, k=30))
    body = re.sub("TEXT|MARK", lambda m: text() if m[0] == "TEXT" else mark(), blocks)
    return "\n\n".join([body, *notes])


def generated(book, seed):
    chance, numbers = random.Random(seed), count(1000)
    book.configure(scholar_options={"ibidtracker": "constrict"}, **DESIGNS[seed % len(DESIGNS)])
    return book.chapters(a=chapter(chance, numbers), b=chapter(chance, numbers))


@pytest.mark.parametrize("seed", SEEDS)
def test_notes_and_indexes_agree_with_the_pages(book, seed):
    file = pdf(generated(book, seed))
    labels, pages = file.navigation()[0], file.read("-raw")
    index = file.sheet_with("Index i1")
    marks = {}
    for label, page in zip(labels[:index], pages, strict=False):
        if label.isdigit():
            found = dict(re.findall(r"m(\d{4})\s*(\d+)", page))
            begun = re.findall(r"(?m)^(\d+)\.? ?(n\d{4}|Ibid|Ivi|C\. H|Dodd|John|Nash)", page)
            assert [number for number, _ in begun] == list(found.values()), page
            assert not begun or begun[0][1] not in ("Ibid", "Ivi")
            marks |= found
    assert len(marks) > 100
    assert re.search("Ibid|Ivi", file.text)
    listed = dict(re.findall(r"(i\d{4}), (\d+)", " ".join(file.pages[index:])))
    assert len(listed) > 50
    assert [word for word, page in listed.items() if word not in pages[labels.index(page)]] == []


@pytest.mark.parametrize("seed", SEEDS[::4])
def test_a_rebuild_settles_only_what_has_changed_and_has_the_same_pages(book, seed, monkeypatch):
    pdf(generated(book, seed))
    path = book.source / "a.rst"
    path.write_text(path.read_text().replace("=\n\n", f"=\n\n{PROSE * 3}\n\n", 1))
    settled, settle = [], Mender.settle
    monkeypatch.setattr(Mender, "settle", lambda *a: settled.append(settle(*a)) or settled[-1])
    rebuilt = pdf(book).read("-layout")
    with_notes = [each for each in settled if each.pages > 5]
    assert len(with_notes) == 1
    assert any(mend.name != "NEW_PAGE" for mend, _ in with_notes[0].mends)
    assert pdf(book, into="clean").read("-layout") == rebuilt
    assert pdf(book).path.read_bytes() == pdf(book, into="clean").path.read_bytes()
