"""Time an edited volume whose contributions each have a library, against one library for all.

It has 30 contributions with 150 citations of 60 works each, a quarter of which other contributions
cite too. Each library has as many works again that are not cited. The same text is built a third
time as a book without editors.
"""

from __future__ import annotations

import argparse
import re
import shutil
import tempfile
from pathlib import Path
from statistics import median

from speed import CHANCE, MEASURES, NOTES_PER_CHAPTER, after, build, entry, phrase

CONTRIBUTIONS, OWN_WORKS, SHARED_WORKS = 30, 45, 15
WAYS = ("libraries", "one library", "no editors")


def write_books(books: list[Path], style: str) -> None:
    shared = [f"shared{number}" for number in range(100)]
    sources = {key: entry(key) for key in shared}
    names = [f"chapter{number}" for number in range(CONTRIBUTIONS)]
    for name in names:
        cited = [f"{name}work{n}" for n in range(OWN_WORKS)] + CHANCE.sample(shared, SHARED_WORKS)
        keys = cited + [f"{name}spare{number}" for number in range(len(cited))]
        sources |= {key: entry(key) for key in keys if key not in sources}
        cited += CHANCE.choices(cited, k=NOTES_PER_CHAPTER - len(cited))
        text = "".join(f"\n{phrase(40).capitalize()} :autocite:`[7]{{{key}}}`.\n" for key in cited)
        author = f":author: {phrase(2).title()}\n"
        for book in books:
            own = f":bibliography: {name}.bib\n" if book is books[0] else ""
            (book / f"{name}.rst").write_text(f"{author}{own}\n{name}\n{'=' * 12}\n{text}")
        (books[0] / f"{name}.bib").write_text("\n".join(sources[key] for key in keys))
    toctree = "".join(f"   {name}\n" for name in (*names, "works"))
    for way, book in zip(WAYS, books, strict=True):
        (book / "index.rst").write_text(f"Volume\n======\n\n.. toctree::\n\n{toctree}")
        (book / "works.rst").write_text("Works\n=====\n\n.. printbibliography::\n")
        settings = {"extensions": ["sphinx_scholar"], "scholar_style": style}
        settings["scholar_editors"] = [] if way == "no editors" else ["Ann Lee"]
        if way != "libraries":
            settings["bibtex_bibfiles"] = ["works.bib"]
            (book / "works.bib").write_text("\n".join(sources.values()))
        (book / "conf.py").write_text("".join(f"{n} = {v!r}\n" for n, v in settings.items()))


def one_run(book: Path, title: str) -> tuple[float, ...]:
    shutil.rmtree(f"{book}-html", ignore_errors=True)
    seconds, memory = build(book)
    additions = ("A first thought.", "More :autocite:`[1]{chapter0work5}`.")
    added = [after(book, "=\n\n", f"=\n\n{text}\n\n", "chapter0.rst") for text in additions]
    return seconds, *added, after(book, title, f"{title} Again", "*.bib"), memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="the median is reported")
    parser.add_argument("--style", default="sbl")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        books = [Path(folder, way.replace(" ", "-")) for way in WAYS]
        for book in books:
            book.mkdir()
        write_books(books, arguments.style)
        title = re.findall(r" title = \{(.*)\}", (books[0] / "chapter0.bib").read_text())[0]
        runs = [[one_run(book, title) for book in books] for _ in range(arguments.runs)]
    print(f"{'':18}{''.join(f'{way:>13}' for way in WAYS)}   ratios of the first to the others")
    for column, label in enumerate(MEASURES):
        own = [median(run[book][column] for run in runs) for book in range(len(WAYS))]
        figures = (*own, *(own[0] / other for other in own[1:]))
        print(f"{label:18}{''.join(f'{each:13.2f}' for each in figures)}")


if __name__ == "__main__":
    main()
