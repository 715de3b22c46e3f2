"""How often a title's words alone tell that it is English. Name CSL-JSON files as arguments."""

from __future__ import annotations

import json
import sys
from collections import Counter
from pathlib import Path

from sphinx_scholar.text.languages.english import is_plainly_english

if __name__ == "__main__":
    items = [item for name in sys.argv[1:] for item in json.loads(Path(name).read_bytes())]
    counts = Counter(
        (item["language"].startswith("en"), is_plainly_english(item["title"]))
        for item in items
        if item.get("language") and item.get("title")
    )
    for label, stated in (("English works", True), ("Others", False)):
        taken = counts[stated, True]
        print(f"{label}: {taken} of {taken + counts[stated, False]} are taken for English")
