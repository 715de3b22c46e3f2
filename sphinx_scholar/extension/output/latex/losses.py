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
from sphinx_scholar.extension.book.build import Build, build_of
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.output.latex.letters import UNICODE_ENGINES, Letter
from sphinx_scholar.text.languages.scripts import WORD

logger = logging.getLogger(__name__)

#: The first run of lualatex lists all the fonts of the machine.
_SECONDS = 300
_BEGIN = "\\begin{document}"
_TRIAL = "scholar-trial:"
_FAILURE = re.compile("Missing character|^! ", re.MULTILINE)
_SHOWN = 8
_PACKAGES = {"greek": "texlive-lang-greek", "cyrillic": "texlive-lang-cyrillic and cm-super"}


def note_letter(builder: Builder, location: nodes.Node | str | None, letter: Letter) -> None:
    if isinstance(location, nodes.Node):
        source, line = get_source_line(location)
        if not line:  # a field's name or a term has none
            following = location.next_node(lambda n: bool(n.line), ascend=True)
            line = (following and following.line) or 0
        place = f"{source}:{line or ''}" if source else ""
    else:
        place = f"{Path(builder.srcdir, location)}:" if location else ""
    build_of(builder.env).letters.setdefault(place, {})[letter] = None


def report_losses(build: Build) -> None:
    """Warn of each place that has a letter which TeX cannot set."""
    engine = build.builder.config.latex_engine if build.letters else ""
    trials = sorted({markup for each in build.letters.values() for _, markup in each} - {""})
    failed = _failures(build.builder, trials) | {""} if trials else {""}
    for place, letters in sorted(build.letters.items(), key=lambda each: _order(each[0])):
        by_remedy: dict[str, dict[str, None]] = {}
        for letter in map(Letter._make, letters):
            if letter.markup in failed:
                by_remedy.setdefault(_remedy(engine, letter), {})[letter.character] = None
        for remedy, lost in by_remedy.items():
            warn(Topic.LATEX, place or None, f"{engine} cannot set {_named(list(lost))}; {remedy}")


def _order(place: str) -> tuple[str, int]:
    source, _, line = place.rpartition(":")
    return source, int(line or 0)


def _named(characters: Sequence[str]) -> str:
    names = [f"'{each}' (U+{ord(each):04X})" for each in characters[:_SHOWN]]
    more = len(characters) - _SHOWN
    return ", ".join(names) + (f" and {more} more" if more > 0 else "")


def _remedy(engine: str, letter: Letter) -> str:
    macro = re.match(r"\\(\w+)|", letter.markup)
    script = (word := WORD.match(letter.character)) and word.lastgroup
    if engine not in UNICODE_ENGINES:
        package = _PACKAGES.get(script or "")
        return "set latex_engine to 'lualatex'" + (f", or install {package}" if package else "")
    if not letter.markup or (macro and macro[1] == "texttt"):
        return "use a parsed-literal without a caption for this block"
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
        try:
            subprocess.run(
                [engine, *options, *["-no-pdf"] * (engine == "xelatex"), source.as_posix()],
                cwd=book.parent,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_SECONDS,
                check=False,
            )
            return source.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
        except (OSError, subprocess.TimeoutExpired):
            return ""
