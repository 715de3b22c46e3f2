"""Time a book with citations against the same book with its notes typed in by hand.

At scale 1 it has 40 chapters and 6,000 citations of 2,000 works, from a library of 10,000. The
extension has Sphinx remember the stems of its search index, and Python collect garbage less often.
Neither has to do with citations, so the typed book gets both too.
"""

from __future__ import annotations

import argparse
import os
import random
import re
import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from sphinx_scholar import Rendered, format_citations
from sphinx_scholar.extension.speed import BETWEEN_COLLECTIONS

NOTES_PER_CHAPTER = 150
#: Of a work that a later chapter cites, so that neither book's bibliography changes.
NEW_NOTE = {
    "cited": "More :autocite:`[1]{work5}`.",
    "typed": "More.\\ [#]_\n\n.. [#] Name, *Title*, 1.",
}
MEASURES = ("clean build, s", "new sentence, s", "new citation, s", "new title, s", "memory, MB")
SAME_ECONOMIES = f"""
import functools
import gc
from sphinx.search.en import SearchEnglish

SearchEnglish.stem = functools.cache(SearchEnglish.stem)
gc.set_threshold({BETWEEN_COLLECTIONS})
"""
CHANCE = random.Random(0)
VOCABULARY = [
    "".join(CHANCE.choice("bdfgklmnprstv") + CHANCE.choice("aeiou") for _ in range(length))
    for length in CHANCE.choices((2, 3, 4), k=12_000)
]


def phrase(length: int) -> str:
    return " ".join(CHANCE.choices(VOCABULARY, k=length))


def entry(key: str) -> str:
    kind, lengths = CHANCE.choice(
        [
            ("book", {"location": 1, "publisher": 2}),
            ("article", {"journaltitle": 3}),
            ("incollection", {"booktitle": 5, "editor": 2, "location": 1, "publisher": 2}),
        ]
    )
    lengths |= {"author": 3, "title": 6, "abstract": 30}
    fields = {name: phrase(length).title() for name, length in lengths.items()}
    fields["date"] = str(CHANCE.randrange(1800, 2026))
    if kind != "book":
        fields["pages"] = f"{CHANCE.randrange(1, 99)}--{CHANCE.randrange(100, 150)}"
    return f"@{kind}{{{key},\n" + "".join(f"  {n} = {{{v}}},\n" for n, v in fields.items()) + "}\n"


def as_typed(printed: Rendered) -> str:
    return printed.html.replace("<em>", "*").replace("</em>", "*")


def write_books(cited: Path, typed: Path, scale: float, style: str = "sbl") -> None:
    def document(name: str, with_roles: list[str], by_hand: list[str]) -> None:
        for folder, paragraphs in ((cited, with_roles), (typed, by_hand)):
            text = "\n\n".join([f"{name}\n{'=' * len(name)}", *paragraphs])
            (folder / f"{name}.rst").write_text(text + "\n", encoding="utf-8")

    keys = [f"work{number}" for number in range(max(500, int(10_000 * scale)))]
    used, count = keys[::5], max(1, int(40 * scale))
    chapters = {f"chapter{number}": used[number::count] for number in range(count)}
    sources = {key: entry(key) for key in keys}
    bib, part = cited / "works.bib", typed / "chapter.bib"
    bib.write_text("\n".join(sources.values()))
    settings = f"bibtex_bibfiles = ['{bib}']\nscholar_style = {style!r}\n"
    (cited / "conf.py").write_text(f"extensions = ['sphinx_scholar']\n{settings}")
    (typed / "conf.py").write_text(SAME_ECONOMIES)
    listed: list[str] = []
    for name, works in chapters.items():
        works = works + CHANCE.choices(works, k=NOTES_PER_CHAPTER - len(works))
        citations = [f"[{CHANCE.randrange(1, 500)}]{{{key}}}" for key in works]
        prose = [phrase(40).capitalize() for _ in works]
        part.write_text("\n".join(sources[key] for key in dict.fromkeys(works)))
        result = format_citations(part, citations, style=style)
        listed += map(as_typed, result.bibliography)
        notes = [f".. [#] {as_typed(note)}" for note in result.citations]
        roles = [f"{text} :autocite:`{c}`." for text, c in zip(prose, citations, strict=True)]
        document(name, roles, [f"{text}.\\ [#]_" for text in prose] + notes)
    document("bibliography", [".. printbibliography::"], sorted(listed))
    toctree = [".. toctree::", "".join(f"   {name}\n" for name in (*chapters, "bibliography"))]
    document("index", toctree, toctree)


def build(book: Path) -> tuple[float, float]:
    """Seconds and peak megabytes."""
    command = [sys.executable, "-m", "sphinx", "-q", "-W", str(book), f"{book}-html"]
    started = time.monotonic()
    _, status, usage = os.wait4(os.posix_spawn(sys.executable, command, os.environ), 0)
    if status:
        sys.exit(f"{book.name} did not build")
    return time.monotonic() - started, usage.ru_maxrss / (
        1024**2 if sys.platform == "darwin" else 1024
    )


def after(book: Path, old: str, new: str, files: str) -> float:
    """The seconds of a rebuild, once the text is replaced wherever those files have it."""
    changed = [path for path in book.glob(files) if old in path.read_text(encoding="utf-8")]
    assert changed, old
    for path in changed:
        path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    return build(book)[0]


def one_run(book: Path, title: str) -> tuple[float, ...]:
    """The additions stand at the book's start, where all later notes may depend on them."""
    shutil.rmtree(f"{book}-html", ignore_errors=True)
    seconds, memory = build(book)
    additions = ("A first thought.", NEW_NOTE[book.name])
    added = [after(book, "=\n\n", f"=\n\n{text}\n\n", "chapter0.rst") for text in additions]
    return seconds, *added, after(book, title, f"{title} Again", "*.*"), memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1)
    parser.add_argument("--runs", type=int, default=3, help="the median is reported")
    parser.add_argument("--style", default="sbl")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        books = [Path(folder, name) for name in ("cited", "typed")]
        for book in books:
            book.mkdir()
        write_books(books[0], books[1], arguments.scale, arguments.style)
        title = re.findall(r" title = \{(.*)\}", (books[0] / "works.bib").read_text())[0]
        runs = [[one_run(book, title) for book in books] for _ in range(arguments.runs)]
    print(f"{'':18}{'cited':>8}{'typed':>8}{'ratio':>8}")
    for column, label in enumerate(MEASURES):
        cited, typed = (median(run[book][column] for run in runs) for book in (0, 1))
        print(f"{label:18}{cited:8.2f}{typed:8.2f}{cited / typed:8.2f}")


if __name__ == "__main__":
    main()
