"""Time `sphinx-scholar import` on a generated thesis, in each kind of source and at three lengths.

    python benchmark/importing.py

A page has 350 words in three paragraphs, two typed notes, two citations and some italics. The
memory is the peak of the largest process, which may be Pandoc.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from imports import DODD, LIBRARY, latex, mark, p, r, word_file, write_files, zotero

PAGES = (100, 400, 1600)
PAGES_PER_CHAPTER = 40
WORDS = """the salt road of and bishop toll in autumn carriers went by lake that his successor
raised it to a fifth when rivers were low""".split()


def sentences(rng, count):
    return " ".join(rng.choices(WORDS, k=count)).capitalize() + "."


def in_latex(rng, pages):
    def page(number):
        heading = f"\\chapter{{Chapter {number}}}\n" * (number % PAGES_PER_CHAPTER == 1)
        noted = (
            f"{sentences(rng, 60)}\\footnote{{{sentences(rng, 25)} \\cite[{number}]{{dodd}}.}}\n"
            f"\\term{{{sentences(rng, 3)}}} \\enquote{{{sentences(rng, 40)}}}"
            for _ in range(2)
        )
        return heading + "\n\n".join([*noted, sentences(rng, 94)])

    body = "\n\n".join(map(page, range(1, pages + 1)))
    return {"a.tex": latex(body, r"\newcommand\term[1]{\emph{#1}}")}


def in_markdown(rng, pages):
    def page(number):
        heading = f"# Chapter {number}\n\n" * (number % PAGES_PER_CHAPTER == 1)
        noted = (
            f"{sentences(rng, 60)}^[{sentences(rng, 25)} [@dodd, {number}].]\n"
            f'*{sentences(rng, 3)}* "{sentences(rng, 40)}"'
            for _ in range(2)
        )
        return heading + "\n\n".join([*noted, sentences(rng, 94)])

    return {
        "a.md": "---\nbibliography: works.bib\n---\n" + "\n\n".join(map(page, range(1, pages + 1)))
    }


def in_word(rng, pages):
    """Word breaks a text into many runs, so each has ten words here."""
    blocks, notes = [], []

    def runs(count):
        return [r(f"{sentences(rng, 10)} ", '<w:lang w:val="en-GB"/>') for _ in range(count)]

    for number in range(1, pages + 1):
        blocks += [p(f"Chapter {number}", style="berschrift1")] * (number % PAGES_PER_CHAPTER == 1)
        for _ in range(2):
            work = DODD | {"title": f"Work {number}", "abstract": sentences(rng, 100)}
            notes.append(
                p(*runs(3), zotero("Dodd, 1.", {"itemData": work, "locator": str(number)}))
            )
            blocks.append(p(*runs(6), mark(len(notes)), r(sentences(rng, 3), "<w:i/>"), *runs(4)))
        blocks.append(p(*runs(9)))
    return {"a.docx": word_file(*blocks, footnotes=notes)}


def measure(files):
    with tempfile.TemporaryDirectory() as folder:
        source = write_files(Path(folder), files | {"works.bib": LIBRARY})
        command = [sys.executable, "-m", "sphinx_scholar.cli", "import", source, f"{folder}/book"]
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        assert status == 0
        return time.perf_counter() - start, usage.ru_maxrss / 1024


if __name__ == "__main__":
    for make in (in_latex, in_word, in_markdown):
        for pages in PAGES:
            seconds, megabytes = measure(make(random.Random(1), pages))
            print(f"{make.__name__[3:]:9}{pages:5} pages {seconds:6.1f} s {megabytes:6.0f} MB")
