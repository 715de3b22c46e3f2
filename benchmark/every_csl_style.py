"""Print a sample in every style of the CSL collection. It fails if any raises or prints nothing."""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from sphinx_scholar import format_citations
from sphinx_scholar.styles.csl.files.collection import find_file, search
from sphinx_scholar.styles.csl.files.sheet import Sheet

ROOT = Path(__file__).parent.parent
FILES = [ROOT / "docs" / "examples.bib"]
CITATIONS = [
    "[5]{quine:word}",
    "[101-108]{quine:word}",
    r"[See][\loc[chapter=3]]{quine:dogmas}{bultmann}{dodd}",
    ":textcite:`[9]{quine:word}`",
    ":fullcite:`dodd`",
    ":citetitle:`quine:dogmas`",
    ":volcite:`{2}[7]{bultmann}`",
]


def fault(name):
    try:
        Sheet(find_file(name, ROOT)).check()  # as an author's changed copy of it would be
        result = format_citations(FILES, CITATIONS, style=name)
    except Exception as error:
        return f"{name}: {error!r}"
    return "" if result.citations[0].text and result.bibliography else f"{name}: prints nothing"


if __name__ == "__main__":
    names = [name for name, _ in search(sys.argv[1:])]
    with ProcessPoolExecutor() as pool:
        faults = list(filter(None, pool.map(fault, names, chunksize=50)))
    print(*faults, f"{len(names) - len(faults):,} of {len(names):,} styles print", sep="\n")
    sys.exit(bool(faults) or not names)
