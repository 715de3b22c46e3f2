"""Running Typst in a child process, since its memory only grows while it runs."""

from __future__ import annotations

import json
import re
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from sphinx_scholar.database.problems import ScholarError

#: In characters of source. After so many, the process is started anew.
_LIFETIME = 3_000_000


class Complaint(NamedTuple):
    message: str
    #: In the source that Typst was given, counted from 0. It is `None` if Typst names none.
    line: int | None


class Refusal(Exception):
    """Typst has not accepted a source."""

    def __init__(self, report: str, file: str, source: str) -> None:
        self.complaints = []
        for each in re.split("(?m)^error: ", report.removeprefix("error: ")):
            line = None
            if found := re.search(rf"{re.escape(file)}:(\d+):", each):
                line = int(found[1]) - 1
            elif (found := re.search(r"─ \S*?(\w+\.svg):", each)) and found[1] in source:
                line = source.partition(found[1])[0].count("\n")  # Typst names a line of the SVG
            message = each.partition("\n")[0].partition(" (searched at")[0]
            self.complaints.append(Complaint(message, line))
        super().__init__(self.complaints[0].message)


class Engine:
    """Sets sources under the name `file` in `folder`, which is all that they can read from."""

    def __init__(self, folder: Path, file: str, font_folders: Sequence[Path]) -> None:
        self._folder, self._file, self._font_folders = folder, file, font_folders
        self._process: subprocess.Popen[str] | None = None
        self._work, self._source = 0, ""

    def fonts(self) -> list[tuple[str, str | None]]:
        """Return the family and the file of each font. One that Typst has built in has no file."""
        return [(family, path) for family, path in self._ask()]

    def query(self, source: str, expression: str) -> Any:
        return self._ask(file=self._saved(source), query=expression)

    def export(self, source: str, output: Path, standards: Sequence[str]) -> None:
        """Write a PDF. The standards have names such as "PDF/A-2b"."""
        names = [each.removeprefix("PDF/").lower() for each in standards]
        self._ask(file=self._saved(source), output=str(output), standards=names)

    def close(self) -> None:
        if self._process:
            self._process.kill()
            with suppress(OSError):
                self._process.communicate()
        self._process, self._work, self._source = None, 0, ""

    def _saved(self, source: str) -> str:
        if source != self._source:
            if self._work > _LIFETIME:
                self.close()
            (self._folder / self._file).write_bytes(source.encode())
            self._work, self._source = self._work + len(source), source
        return self._file

    def _ask(self, **request: object) -> Any:
        if self._process is None:
            worker = Path(__file__).with_name("worker.py")
            command = [sys.executable, "-P", worker, self._folder, *self._font_folders]
            self._process = subprocess.Popen(
                list(map(str, command)), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
            )
        assert self._process.stdin and self._process.stdout
        with suppress(OSError):
            print(json.dumps(request), file=self._process.stdin, flush=True)
        if not (line := self._process.stdout.readline()):
            self.close()
            raise ScholarError("Typst has stopped. The computer may have too little free memory.")
        answer = json.loads(line)
        if "error" in answer:
            raise Refusal(answer["error"], self._file, self._source)
        return answer["value"]
