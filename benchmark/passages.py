"""Time the search for references: in texts of growing length, and in speed.py's book."""

from __future__ import annotations

import argparse
import re
import shutil
import tempfile
import timeit
from functools import partial
from pathlib import Path
from statistics import median

from speed import CHANCE, build, phrase, write_books

from sphinx_scholar.passages.canon import books
from sphinx_scholar.passages.search import Finder, Sought
from sphinx_scholar.passages.works.tables import HANDBOOK

FINDER = Finder(Sought(has_bible=True, tables=(HANDBOOK,)), "en", {})
LENGTHS = (10_000, 100_000, 1_000_000)
TEXTS = {
    "prose": f"{phrase(40)} in 1999 (John 3:16-18; 4:1). ",
    "references": "1 Cor 13:1, 4; ",
    "other works": "Josephus, Ant. 1.154; Jub. 4:17; ",
    "one long list": ", 1",
    "near misses": "I I I I I I I I Mark 3 times ",
    "spaces": " ",
    "letters": "a",
    "digits": "1",
}


def search(text: str) -> None:
    FINDER.references(text)


def time_texts() -> None:
    print(f"{'s per million':18}", *(f"{length:>10,}" for length in LENGTHS))
    for name, piece in TEXTS.items():
        texts = (f"Gen 1:1{piece * (length // len(piece))}" for length in LENGTHS)
        times = (min(timeit.repeat(partial(search, t), number=1, repeat=3)) / len(t) for t in texts)
        print(f"{name:18}", *(f"{seconds * 1e6:10.2f}" for seconds in times))


def with_reference(role: re.Match[str]) -> str:
    book = CHANCE.choice([each for each in books() if each.chapters > 1])
    reference = f" ({book.id} {CHANCE.randint(1, book.chapters)}:{CHANCE.randint(1, 30)})"
    return reference * (CHANCE.random() < 1 / 3) + role[0]


def time_book(runs: int) -> None:
    """A third of its paragraphs get a reference, which only the setting puts into the index."""
    with tempfile.TemporaryDirectory() as folder:
        off, on, typed = (Path(folder, name) for name in ("off", "on", "typed"))
        off.mkdir()
        typed.mkdir()
        write_books(off, typed, 1)
        for chapter in sorted(off.glob("chapter*.rst")):
            chapter.write_text(re.sub(" :autocite:", with_reference, chapter.read_text()))
        with (off / "bibliography.rst").open("a") as lists:
            lists.write("\n.. printindex:: passages\n")
        shutil.copytree(off, on)
        with (on / "conf.py").open("a") as conf:
            conf.write('\nscholar_find_passages = ["bible", "sbl"]\n')
        times: dict[Path, list[float]] = {off: [], on: []}
        for book in [off, on] * runs:
            shutil.rmtree(f"{book}-html", ignore_errors=True)
            times[book].append(build(book)[0])
    without, found = map(median, times.values())
    print(f"clean build: {without:.1f} s off, {found:.1f} s on, ratio {found / without:.2f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="the median is reported")
    arguments = parser.parse_args()
    time_texts()
    time_book(arguments.runs)
