"""Time a saved citation under `serve`, against a rebuild from the command line.

The book is that of `speed.py`, or the one that `--book` names. The time under `serve` runs from the
save until the server has told the page, and has sent the page with the new note.
"""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from urllib.request import urlopen

from speed import build, write_books

#: Seconds between two saves, as while an author types a sentence.
PAUSE = 3


def add_citation(chapter: Path, word: str) -> None:
    text = chapter.read_text(encoding="utf-8")
    citation = re.findall(r":autocite:`[^`]+`", text)[5]
    chapter.write_text(text.replace("=\n\n", f"=\n\n{word} {citation}.\n\n", 1), encoding="utf-8")


def under_serve(book: Path, chapter: Path, runs: int) -> list[float]:
    def news(after: str = "") -> dict:
        return json.load(urlopen(f"{address}_scholar/news?after={after}"))

    command = [sys.executable, "-m", "sphinx_scholar.cli", "serve", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, cwd=book, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = next(
                found[0] for line in server.stdout if (found := re.search("http.*", line))
            )
            times = []
            for run in range(runs):
                time.sleep(PAUSE)
                now = before = news()
                started = time.monotonic()
                add_citation(chapter, word := f"Served{run}")
                while now["build"] == before["build"]:
                    now = news(now["edition"])
                assert word in urlopen(f"{address}{chapter.stem}.html").read().decode()
                times.append(time.monotonic() - started)
            return times
        finally:
            server.terminate()


def from_command_line(book: Path, chapter: Path, runs: int) -> list[float]:
    build(book)
    times = []
    for run in range(runs):
        add_citation(chapter, f"Built{run}")
        times.append(build(book)[0])
    return times


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--book", type=Path, help="a book to spare, whose first chapter is changed")
    parser.add_argument("--runs", type=int, default=5, help="the median is reported")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if (book := arguments.book) is None:
            book, typed = Path(folder, "cited"), Path(folder, "typed")
            book.mkdir(), typed.mkdir()
            write_books(book, typed, 1)
        chapter = min(book.glob("c*.rst"))
        built = median(from_command_line(book, chapter, arguments.runs))
        served = median(under_serve(book, chapter, arguments.runs))
    print(f"command line {built:.2f} s, serve {served:.2f} s, ratio {served / built:.2f}")


if __name__ == "__main__":
    main()
