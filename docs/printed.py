"""Directives that print the manual's examples and its tables of options and settings."""

from __future__ import annotations

import ast
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from sphinx_scholar import Option, Rendered, StandardStyle, format_citations
from sphinx_scholar.engine.styling.declarations import default_values
from sphinx_scholar.extension.settings import DECLARED
from sphinx_scholar.registry import BUILT_IN, find_style

HERE = Path(__file__).parent
EXAMPLES = tuple(HERE / f"{name}.bib" for name in ("examples", "types", "sbl-v2", "sources"))


def table(rows: Iterable[Sequence[nodes.Node]], widths: Sequence[int], *heads: str) -> nodes.table:
    def row(cells: Iterable[nodes.Node]) -> nodes.row:
        return nodes.row("", *(nodes.entry("", nodes.paragraph("", "", cell)) for cell in cells))

    group = nodes.tgroup("", *(nodes.colspec(colwidth=width) for width in widths), cols=len(widths))
    if heads:
        group += nodes.thead("", row(map(nodes.Text, heads)))
    group += nodes.tbody("", *map(row, rows))
    return nodes.table("", group, classes=["colwidths-given"])


def raw(html: str) -> nodes.raw:
    return nodes.raw("", html, format="html")


def code(value: object) -> nodes.literal:
    text = str(value).lower() if isinstance(value, bool) else str(value)
    return nodes.literal("", text if text and text == text.strip() else f'"{text}"')


class Example(SphinxDirective):
    """Roles, one to a line, beside what they print. `:entries:` shows the named works' source."""

    has_content = True
    optional_arguments = 1
    option_spec = {
        "language": directives.unchanged_required,
        "options": ast.literal_eval,
        "entries": str.split,
        "lists": directives.flag,
    }

    def run(self) -> list[nodes.Node]:
        result = format_citations(
            EXAMPLES,
            self.content,
            style=find_style(self.arguments[0] if self.arguments else "sbl", HERE),
            language=self.options.get("language", "en"),
            options=self.options.get("options"),
        )
        if result.warnings:
            raise self.error("\n".join(result.warnings))
        printed = zip(self.content, result.citations, strict=True)
        rows: list[Sequence[nodes.Node]] = [(code(role), raw(text.html)) for role, text in printed]
        if "lists" in self.options:
            rows += self.listed("bibliography", result.bibliography)
            rows += self.listed("abbreviations", result.abbreviations)
        shown = table(rows, (2, 3))
        shown["classes"].append("printed")
        return [shown, *self.entries()]

    def listed(self, name: str, entries: Sequence[Rendered]) -> list[Sequence[nodes.Node]]:
        html = "".join(f'<span class="listed">{entry.html}</span>' for entry in entries)
        return [(nodes.Text(name), raw(html))] if entries else []

    def entries(self) -> list[nodes.Node]:
        if "entries" not in self.options:
            return []
        files = "".join(path.read_text(encoding="utf-8") for path in EXAMPLES)
        found = re.finditer(r"(?ms)^@\w+\{(.+?),$.*?^\}", files)
        sources = {entry[1]: entry[0] for entry in found}
        text = "\n\n".join(sources[key] for key in self.options["entries"])
        return [
            raw('<details class="entries"><summary>In the .bib file</summary>'),
            nodes.literal_block(text, text, language="bibtex"),
            raw("</details>"),
        ]


class OptionTable(SphinxDirective):
    """The options of all styles; of one style; or those in which it differs from a second."""

    optional_arguments = 2

    def run(self) -> list[nodes.Node]:
        style, base, *_ = (*(BUILT_IN[name] for name in self.arguments), *[StandardStyle] * 2)
        defaults, inherited = default_values(style), base.declared_options()
        base_defaults = default_values(base) if base is not style else {}
        rows = [
            (code(name), code(defaults[name]), nodes.Text(self.described(option)))
            for name, option in sorted(style.declared_options().items())
            if (option, defaults[name]) != (inherited.get(name), base_defaults.get(name))
        ]
        return [table(rows, (5, 3, 12), "Option", "Default", "Meaning")]

    def described(self, option: Option) -> str:
        choices = f" Values: {option.values}." if option.choices else ""
        return option.help + choices + (" Also for a single list." if option.per_list else "")


class SettingsTable(SphinxDirective):
    """The settings of `conf.py`, as `extension/settings.py` declares them."""

    def run(self) -> list[nodes.Node]:
        rows = [
            (
                code(each.name),
                nodes.literal("", repr(each.default).replace("'", '"')),
                nodes.inline("", "", *self.parse_inline(each.help, lineno=self.lineno)[0]),
            )
            for each in DECLARED.values()
        ]
        return [table(rows, (6, 4, 10), "In conf.py", "Default", "Meaning")]


class CommandOutput(SphinxDirective):
    """The `sphinx-scholar` command with its output.

    With `:library:` it runs in a book with that file and the `:style:`, and with `:thesis:` in the
    thesis that `init` writes.
    """

    required_arguments = 1
    final_argument_whitespace = True
    option_spec = {
        "library": directives.unchanged_required,
        "style": directives.unchanged_required,
        "thesis": directives.flag,
    }

    def run(self) -> list[nodes.Node]:
        with TemporaryDirectory() as book:
            if "thesis" in self.options:
                self.output("init --thesis", Path(book))
            elif library := self.options.get("library"):
                shutil.copy(HERE / library, book)
                style = self.options.get("style", "sbl-v2")
                settings = f"bibtex_bibfiles = [{library!r}]\nscholar_style = {style!r}\n"
                Path(book, "conf.py").write_text(settings, encoding="utf-8")
            output = self.output(self.arguments[0], Path(book) if self.options else HERE)
        text = f"$ sphinx-scholar {self.arguments[0]}\n{output.rstrip()}"
        return [nodes.literal_block(text, text, language="console")]

    def output(self, arguments: str, folder: Path) -> str:
        command = [
            sys.executable,
            "-X",
            "utf8",
            "-m",
            "sphinx_scholar.cli",
            *shlex.split(arguments),
        ]
        done = subprocess.run(
            command, cwd=folder, capture_output=True, encoding="utf-8", check=False
        )
        if done.returncode:
            raise self.error(f"the command failed: {done.stdout}{done.stderr}")
        return done.stdout


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("example", Example)
    app.add_directive("option-table", OptionTable)
    app.add_directive("settings-table", SettingsTable)
    app.add_directive("command-output", CommandOutput)
    return {"parallel_read_safe": True}
