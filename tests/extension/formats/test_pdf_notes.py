import re

import pytest
from support import PROJECT, flat

FILLER = "Words to fill the page. " * 20 + "\n\n"


def test_a_second_mark_is_the_number_alone(book):
    text = "A :autocite:`dodd` first [#a]_.\n\n.. raw:: latex\n\n   \\clearpage\n\nAgain [#a]_ end."
    pages = book.chapters(a=f"{text}\n\n.. [#a] Mine.").pdf()
    assert re.search(r"Again ?2 end", flat("".join(pages)))


def test_a_figures_note_is_on_its_page_and_figures_keep_their_order(book):
    (book.source / "dot.png").write_bytes((PROJECT / "roots/test-places/dot.png").read_bytes())

    def figure(number):
        role = f" :autocite:`[{900 + number}]{{dodd}}`" * (number % 3 > 0)
        return (
            f"{FILLER * (number % 4 + 1)}.. _f{number}:\n\n.. figure:: dot.png\n"
            f"   :height: {7 + number % 5 * 2}cm\n\n   Caption{number}x{role}\n\n"
        )

    book.chapters(a="".join(map(figure, range(1, 12))) + "See :numref:`f2`.")
    pages = book.pdf(numfig=True)
    assert re.findall(r"Caption(\d+)x", "".join(pages)) == [str(n) for n in range(1, 12)]
    for page in pages:
        captions = [int(n) for n in re.findall(r"Caption(\d+)x ?\d", page)]
        assert [int(n) - 900 for n in re.findall(r", (9\d\d)\.", page)] == captions
    assert "See Fig. 1.2." in flat("".join(pages))
    assert "Page" not in "".join(pages)


@pytest.mark.parametrize(
    ("engine", "notes", "role"),
    [
        ("pdflatex", "footnotes", ":autocite:`dodd`"),
        ("lualatex", "endnotes", ":autocite:`dodd`"),
        ("xelatex", "footnotes", ""),
    ],
)
def test_notes_with_symbols(book, engine, notes, role):
    marks = " ".join(f"w{n} [*]_" for n in range(10))
    texts = "\n".join(f".. [*] Note{n}." for n in range(11))
    book.chapters(a=f"Heading [*]_\n-------------\n\nA {role} {marks}\n\n{texts}")
    text = flat("".join(book.pdf(latex_engine=engine, scholar_notes=notes))).replace(" ", "")
    assert all(each in text for each in ("Heading*", "*Note0.", "w0†w1‡", "†Note1.", "**Note10."))


def test_howto_leaves_out_the_works_of_the_appendices(book):
    book.write("extra.rst", ":orphan:\n\nExtra\n=====\n\nB :autocite:`nash`.")
    book.chapters(a="A :autocite:`dodd`.\n\n.. printbibliography::")
    for kind in ("howto", "manual"):
        documents = [("index", "book.tex", "Book", "Author", kind)]
        book.configure(latex_documents=documents, latex_appendices=["extra"]).build("latex")
        assert ("Nash, John" in flat((book.out / "book.tex").read_text())) == (kind == "manual")
