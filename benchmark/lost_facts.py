"""Counts the combinations of field, type and style that neither print nor are named by `check`.

Each field is added alone to a usual entry of each type. The works are those of the tests.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from libraries import FACTS, TYPES, USUAL, entry, judged
from support import CHICAGO, STYLES

with tempfile.TemporaryDirectory() as folder:
    path, lost, misnamed = Path(folder, "works.bib"), [], []
    cases = list(product([*STYLES, CHICAGO, "apa.csl", "mhra-notes.csl"], TYPES, FACTS))
    for style, kind, field in cases:
        path.write_text(entry(kind, dict.fromkeys([*USUAL[kind].split(), field])))
        silent, wrongly = judged(path, style, [field])
        lost += [f"lost in silence: {style} {kind} {field}"] if silent else []
        misnamed += [f"named, but printed: {style} {kind} {field}"] if wrongly else []
print(*lost, *misnamed, sep="\n")
print(f"{len(cases):,} combinations: {len(lost)} lost in silence, {len(misnamed)} named wrongly")
