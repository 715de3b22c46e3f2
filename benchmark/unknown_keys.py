"""How much longer a build takes if 200 of its keys are misspelt, with a library of 10,000."""

import random
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

WORKS, CITED, RUNS = 10_000, 200, 5
SYLLABLES = [a + b + c for a in "bdhklmrstw" for b in "aeiou" for c in "lnrs"]


def seconds(folder, keys):
    text = "\n\n".join(f"Text :autocite:`{key}`." for key in keys)
    (folder / "index.rst").write_text(f"Book\n====\n\n{text}\n")
    start = time.perf_counter()
    command = [sys.executable, "-m", "sphinx", "-E", "-q", folder, folder / "out"]
    subprocess.run(command, check=True, capture_output=True)
    return time.perf_counter() - start


chance = random.Random(1)
KEYS = {
    "as Better BibTeX makes them": [
        "".join(chance.choices(SYLLABLES, k=5)) + str(chance.randint(1900, 2020))
        for _ in range(WORKS)
    ],
    "that differ only in a number": [f"work{number:05}" for number in range(WORKS)],
}
for kind, keys in KEYS.items():
    with tempfile.TemporaryDirectory() as name:
        folder, cited = Path(name), chance.sample(keys, CITED)
        settings = 'extensions = ["sphinx_scholar"]\nbibtex_bibfiles = ["works.bib"]\n'
        (folder / "conf.py").write_text(settings)
        entry = "@book{{{0}, author = {{{0}, A.}}, title = {{On {0}}}, date = 2000}}\n"
        (folder / "works.bib").write_text("".join(map(entry.format, keys)))
        misspelt = [f"{key[:3]}x{key[3:]}" for key in cited]
        runs = [(seconds(folder, cited), seconds(folder, misspelt)) for _ in range(RUNS)]
        known, unknown = map(statistics.median, zip(*runs, strict=True))
        print(f"Keys {kind}: {known:.2f} s, and {unknown:.2f} s misspelt ({unknown / known:.2f})")
