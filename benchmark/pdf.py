"""Time the PDF without TeX against the LaTeX PDF with lualatex, on the book of `speed.py`."""

from __future__ import annotations

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

from speed import write_books

#: Both PDFs get one design, and with it LaTeX takes lualatex.
DESIGN = '\nscholar_paper = "a4"\nscholar_font_size = "11pt"\n'
SECONDS_BETWEEN_LOOKS = 0.05


def megabytes(process: int) -> float:
    """Return the memory of a process with all that it has started. Only Linux tells it."""
    with suppress(OSError):
        own = int(Path(f"/proc/{process}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")
        lists = Path(f"/proc/{process}/task").glob("*/children")
        children = [int(each) for path in lists for each in path.read_text().split()]
        return own / 1024**2 + sum(map(megabytes, children))
    return 0


def build(book: Path, target: str) -> tuple[float, float]:
    """Return the seconds, and the most megabytes that all processes had at one time."""
    command = [sys.executable, "-m", "sphinx", "-M", target, book, f"{book}-{target}", "-q", "-W"]
    started, most = time.monotonic(), 0.0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        while child.poll() is None:
            most = max(most, megabytes(child.pid))
            time.sleep(SECONDS_BETWEEN_LOOKS)
    if child.returncode:
        sys.exit(f"{target} did not build")
    return time.monotonic() - started, most


def one_run(book: Path, target: str) -> tuple[float, float, float]:
    shutil.rmtree(f"{book}-{target}", ignore_errors=True)
    seconds, memory = build(book, target)
    chapter = book / "chapter0.rst"
    text = chapter.read_text(encoding="utf-8")
    chapter.write_text(text.replace("=\n\n", "=\n\nA first thought.\n\n", 1), encoding="utf-8")
    again = build(book, target)[0]
    chapter.write_text(text, encoding="utf-8")
    return seconds, again, memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=0.25)
    parser.add_argument("--runs", type=int, default=3, help="the median is reported")
    parser.add_argument("--without-latex", action="store_true")
    arguments = parser.parse_args()
    targets = ["pdf"] if arguments.without_latex else ["pdf", "latexpdf"]
    with tempfile.TemporaryDirectory() as folder:
        book, typed = Path(folder, "cited"), Path(folder, "typed")
        book.mkdir()
        typed.mkdir()
        write_books(book, typed, arguments.scale)
        (book / "conf.py").write_text((book / "conf.py").read_text() + DESIGN)
        runs = [[one_run(book, target) for target in targets] for _ in range(arguments.runs)]
    print(f"{'':18}" + "".join(f"{name:>10}" for name in (*targets, "ratio")))
    for column, label in enumerate(("clean build, s", "new sentence, s", "memory, MB")):
        values = [median(run[side][column] for run in runs) for side in range(len(targets))]
        ratio = [values[0] / values[1]] if values[1:] and values[1] else []
        print(f"{label:18}" + "".join(f"{each:10.2f}" for each in (*values, *ratio)))


if __name__ == "__main__":
    main()
