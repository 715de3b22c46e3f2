"""Finding the letters that the PDF would lack.

TeX leaves out a letter that its font lacks, and says so only in its log. Which fonts there are, and
what the book's preamble does with them, only TeX knows. So it is asked, with a trial document.
"""

from __future__ import annotations

import re
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from docutils import nodes
from docutils.utils import get_source_line
from sphinx.builders import Builder
from sphinx.util import logging
from sphinx.util.display import progress_message

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.latex.glyphs.letters import (
    UNICODE_ENGINES,
    UNKNOWN_LETTER,
    Letter,
)
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.text.languages import east_asian
from sphinx_scholar.text.languages.scripts import WORD
from sphinx_scholar.text.patterns import lazy_pattern

logger = logging.getLogger(__name__)

#: The first run of lualatex lists all the fonts of the machine.
_SECONDS = 300
_BEGIN = "\\begin{document}"
_TRIAL = "scholar-trial:"
_FAILURE = lazy_pattern("Missing character|^! ", re.MULTILINE)
_SHOWN = 8
_PACKAGES = {"greek": "texlive-lang-greek", "cyrillic": "texlive-lang-cyrillic and cm-super"}


class LetterLog:
    """The characters of a book that TeX may lack, and where they stand."""

    def __init__(self, builder: Builder) -> None:
        self.builder = builder
        self._by_place: dict[str, dict[Letter, None]] = {}

    def add(self, location: nodes.Node | str | None, letter: Letter) -> None:
        """Note a letter and its place. `location` is a node, or the name of a file."""
        if isinstance(location, nodes.Node):
            source, line = get_source_line(location)
            if not line:  # a field's name or a term has none
                following = location.next_node(lambda n: bool(n.line), ascend=True)
                line = (following and following.line) or 0
            place = f"{source}:{line or ''}" if source else ""
        else:
            place = f"{Path(self.builder.srcdir, location)}:" if location else ""
        self._by_place.setdefault(place, {})[letter] = None

    def report_losses(self) -> None:
        """Warn of each place that has a letter which TeX cannot set."""
        engine = self.builder.config.latex_engine
        tried = {letter.markup for letters in self._by_place.values() for letter in letters}
        trials = sorted(tried - {""})
        failed = _failures(self.builder, trials) | {""} if trials else {""}
        for place in sorted(self._by_place, key=_order):
            by_remedy: dict[str, dict[str, None]] = {}
            for letter in self._by_place[place]:
                if letter.markup in failed:
                    by_remedy.setdefault(_remedy(engine, letter), {})[letter.character] = None
            for remedy, lost in by_remedy.items():
                message = f"{engine} cannot set {_named(list(lost))}; {remedy}"
                warn(Topic.LATEX, place or None, message)


def _order(place: str) -> tuple[str, int]:
    source, _, line = place.rpartition(":")
    return source, int(line or 0)


def _named(characters: Sequence[str]) -> str:
    names = [f"'{each}' (U+{ord(each):04X})" for each in characters[:_SHOWN]]
    more = len(characters) - _SHOWN
    return ", ".join(names) + (f" and {more} more" if more > 0 else "")


def _remedy(engine: str, letter: Letter) -> str:
    if letter.character == UNKNOWN_LETTER:
        return "it stands for a letter that some program has lost, so type that letter"
    macro = re.match(r"\\(\w+)|", letter.markup)
    script = (word := WORD.match(letter.character)) and word.lastgroup
    if engine not in UNICODE_ENGINES:
        package = _PACKAGES.get(script or "")
        return "set latex_engine to 'lualatex'" + (f", or install {package}" if package else "")
    if not letter.markup or (macro and macro[1] == "texttt"):
        return "use a parsed-literal without a caption for this block"
    if macro and (name := (macro[1] or "").removeprefix("scholar")) in east_asian.NAMES:
        return f'install a font that has it, and name it: scholar_fonts = {{"{name}": "NAME"}}'
    if letter.markup == letter.character:
        return "choose a text font that has it, in latex_elements['fontpkg']"
    return (
        "install a font that has it, and name it in the preamble: "
        rf"\renewcommand\scholar{script or 'fallback'}font{{\fontspec{{NAME}}}}"
    )


def _failures(builder: Builder, trials: Sequence[str]) -> set[str]:
    engine = builder.config.latex_engine
    books = (Path(builder.outdir, each[1]) for each in builder.config.latex_documents)
    book, log = next((path for path in books if path.is_file()), None), ""
    if book and shutil.which(engine):
        with progress_message(f"asking {engine} for {len(trials)} uncommon letters"):
            log = _log_of_trial(engine, book, trials)
    results = log.split(_TRIAL)[1:-1]
    if len(results) != len(trials):
        logger.info(
            "%s did not run, so the fonts are not checked; look for 'Missing character' in its log",
            engine,
        )
        return set()
    return {trial for trial, result in zip(trials, results, strict=True) if _FAILURE.search(result)}


def _log_of_trial(engine: str, book: Path, trials: Sequence[str]) -> str:
    preamble = book.read_text(encoding="utf-8").partition(f"\n{_BEGIN}")[0]
    mark = rf"\typeout{{{_TRIAL}}}"
    lines = [preamble, _BEGIN, r"\tracinglostchars=1"]
    lines += [*(rf"{mark}\shipout\hbox{{{trial}}}" for trial in trials), mark, r"\end{document}"]
    with TemporaryDirectory() as folder:
        source = Path(folder, "trial.tex")
        source.write_text("\n".join(lines), encoding="utf-8")
        options = ["-interaction=batchmode", "-no-shell-escape", f"-output-directory={folder}"]
        if engine == "xelatex":
            options.append("-no-pdf")
        try:
            subprocess.run(
                [engine, *options, source.as_posix()],
                cwd=book.parent,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_SECONDS,
                check=False,
            )
            return source.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
        except (OSError, subprocess.TimeoutExpired):
            return ""
