"""Run the conformance suites, and fail unless exactly the known lines differ: conformance.py FOLDER

`known_differences.txt` names each such line by its suite and a digest of the record and of our
output. So a new fault fails even on a line that differed before, and so does a line that has come
to agree, until it is taken off the list.
"""

from __future__ import annotations

import hashlib
import importlib
import json
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

KNOWN = Path(__file__).with_name("known_differences.txt")


def in_suites(folder: Path) -> Iterator[tuple[str, str]]:
    """Yield each difference with the name of its suite."""
    check = importlib.import_module("check").check
    paths = sorted(folder.glob("suites/*.json"))
    assert paths, f"there is no suite in {folder}"
    with ThreadPoolExecutor(2) as pool:
        for path, (right, total, wrong) in zip(paths, pool.map(check, paths), strict=True):
            print(f"{path.stem}: {right}/{total}", flush=True)
            yield from ((path.stem, each) for each in wrong)


def in_csl_cases(folder: Path) -> Iterator[tuple[str, str]]:
    printed = importlib.import_module("check_csl").printed
    lines = (folder / "csl-cases.jsonl").read_text(encoding="utf-8").split("\n")
    cases, right = [json.loads(line) for line in lines if line], 0
    with TemporaryDirectory() as scratch:
        for case in cases:
            if (got := printed(case, Path(scratch))) == case["expected"]:
                right += 1
            else:
                yield case["name"], f"  want {case['expected']}\n  got  {got}"
    print(f"CSL test suite: {right}/{len(cases)}")


def line_for(suite: str, difference: str) -> str:
    return f"{suite} {hashlib.sha256(difference.encode()).hexdigest()[:10]}"


def main() -> int:
    folder = Path(sys.argv[1]).resolve()
    sys.path.insert(0, str(folder))
    listed = (line.partition("#")[0].strip() for line in KNOWN.read_text("utf-8").splitlines())
    known, new = Counter(filter(None, listed)), 0
    for suite, difference in [*in_suites(folder), *in_csl_cases(folder)]:
        if known[line := line_for(suite, difference)]:
            known[line] -= 1
        else:
            print(f"\nNot in {KNOWN.name}: {line}\n{difference}")
            new += 1
    for line in known.elements():
        print(f"No longer differs so; take it out of {KNOWN.name}: {line}")
    return 1 if new or known.total() else 0


if __name__ == "__main__":
    sys.exit(main())
