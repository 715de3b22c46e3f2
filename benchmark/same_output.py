"""Show that a change to the code changes no output: same_output.py COMMIT [books] [styles]

The code of the commit and the code in the working tree each make a snapshot, and the two are
compared byte for byte. `books` builds the sample books in every format, with footnotes and with
endnotes. `styles` prints the manual's works with every role, in every style and with each of its
options, and once more with each hook of the style replaced.
"""

from __future__ import annotations

import argparse
import io
import json
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import redirect_stdout
from inspect import isfunction
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[1]
BUILDERS = "html singlehtml epub latex docx text man texinfo gettext".split()
NEW_BOOKS = {
    "thesis": ["--thesis"],
    "markdown": ["--thesis", "--markdown", "--language", "de", "--style", "mhra-notes.csl"],
}
DATABASES = [PROJECT / "docs" / f"{name}.bib" for name in ("examples", "types", "sbl-v2", "zotero")]
CSL_STYLES = ["chicago-notes-bibliography.csl", "apa.csl", "ieee.csl"]
ROLES = """autocite textcite parencite cite fullcite bibentrycite sdcite footcitet ccite citeauthor
    citefullauthor citeshortauthor citetitle citeyear citedate citeurl citevolume citejournal
    citeseries citeshorthand citecollection transcite""".split()
PLACES = ["", "[12]", "[see][113-115]", "[(1.3)8]", r"[\loc[vol=2, p=5]]", "[s.v. word]", "*[§ 4]"]
#: The time of the build, its folder, and the version of the stored environment.
UNSTEADY = re.compile(rb'\d{4}-\d\d-\d\d[T ][\d:+]+|/same-output-\w+/\w+|"sphinx_scholar": ?\d+')


def books(folder: Path) -> None:
    from sphinx.application import Sphinx
    from sphinx.locale import translators
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    from sphinx_scholar.cli import main

    sources = shutil.copytree(PROJECT / "roots", folder / "sources")
    for name, flags in NEW_BOOKS.items():
        with redirect_stdout(io.StringIO()):
            main(["init", str(sources / name), *flags])
    for source in sorted(sources.iterdir()):
        for notes in ("footnotes", "endnotes"):
            for builder in BUILDERS:
                out, warnings = folder / "snapshot" / source.name / notes / builder, io.StringIO()
                doctrees = folder / "doctrees" / source.name / builder
                settings = {"scholar_notes": notes}
                translators.clear()
                with patch_docutils(source), docutils_namespace():
                    Sphinx(source, source, out, doctrees, builder, settings, None, warnings).build()
                (out / "warnings.txt").write_text(warnings.getvalue(), encoding="utf-8")
    for archive in [*folder.rglob("*.docx"), *folder.rglob("*.epub")]:
        with zipfile.ZipFile(archive) as opened:
            opened.extractall(archive.with_suffix(".unpacked"))
        archive.unlink()
    for path in filter(Path.is_file, (folder / "snapshot").rglob("*")):
        path.write_bytes(UNSTEADY.sub(b"", path.read_bytes()))


def trials() -> Iterator[tuple[str, dict[str, Any], list[str]]]:
    """Each has a name, the arguments for `format_citations`, and roles that lack only a key."""
    from sphinx_scholar.registry import BUILT_IN

    every = [f":{role}:`{place}{{KEY}}`" for role in ROLES for place in PLACES[:3]]
    every += [f":{role}:`{place}{{KEY}}`" for role in ("autocite", "citetitle") for place in PLACES]
    every += [":volcite:`{2}[5]{KEY}`", ":citefield:`{KEY}[title]{title}`", "@KEY, 3 ff.; @dodd"]
    few = ["[5]{KEY}", "[5]{KEY}", ":textcite:`KEY`"]
    for name in (*BUILT_IN, *CSL_STYLES):
        yield name, {"style": name}, every
        for language in ("de", "it", "fr"):
            yield f"{name} {language}", {"style": name, "language": language}, few
    documented = re.findall(r"``(\w+)", (PROJECT / "docs" / "api.rst").read_text(encoding="utf-8"))
    for name, style in BUILT_IN.items():
        for option in style.declared_options().values():
            others = [not option.default] if isinstance(option.default, bool) else []
            for value in option.choices or others:
                arguments = {"style": name, "options": {option.name: value}}
                yield f"{name} {option.name}={value}", arguments, few
        for hook in sorted({each for each in documented if isfunction(getattr(style, each, None))}):
            yield f"{name} {hook}()", {"style": marking(style, hook)}, few


def marking(style: type, hook: str) -> type:
    """A house style that puts a sign before each text that the hook returns."""
    from sphinx_scholar import Text, concat

    def method(self: Any, *arguments: Any, **keywords: Any) -> Any:
        found = getattr(super(house, self), hook)(*arguments, **keywords)
        return concat("¤", found) if isinstance(found, Text) and found else found

    house = type("House", (style,), {hook: method})
    return house


def styles(folder: Path) -> None:
    from sphinx_scholar import format_citations

    typed = "".join(path.read_text(encoding="utf-8") for path in DATABASES)
    keys = dict.fromkeys(re.findall(r"(?m)^@(?!xdata|string)\w+\{([^,\s]+),", typed))
    (folder / "snapshot").mkdir(parents=True, exist_ok=True)
    for name, arguments, roles in trials():
        citations = [role.replace("KEY", key) for key in keys for role in roles]
        made = format_citations(DATABASES, citations, **arguments)
        lines = [each.html for each in (*made.citations, *made.bibliography, *made.abbreviations)]
        text = json.dumps([lines, made.warnings], ensure_ascii=False, indent=0)
        (folder / "snapshot" / f"{name}.json").write_text(text, encoding="utf-8")


def snapshot(code: Path, folder: Path, parts: list[str]) -> None:
    """Run this file again, in a process that imports the package from `code`."""
    script = f"import sys; sys.path[:0] = {[str(code), str(Path(__file__).parent)]}\n"
    script += "import pathlib, same_output\n"
    script += "".join(f"same_output.{part}(pathlib.Path({str(folder)!r}))\n" for part in parts)
    subprocess.run([sys.executable, "-c", script], check=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    parser.add_argument("parts", nargs="*", default=["books", "styles"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory(prefix="same-output-") as name:
        code, old, new = (Path(name, each) for each in ("code", "old", "new"))
        archive = ["git", "-C", PROJECT, "archive", "--format=zip", arguments.commit]
        zipfile.ZipFile(io.BytesIO(subprocess.check_output(archive))).extractall(code)
        with ThreadPoolExecutor() as pool:
            list(pool.map(snapshot, (code, PROJECT), (old, new), [arguments.parts] * 2))
        print(sum(path.is_file() for path in (new / "snapshot").rglob("*")), "files are compared.")
        return subprocess.run(["diff", "-r", old / "snapshot", new / "snapshot"]).returncode


if __name__ == "__main__":
    sys.exit(main())
