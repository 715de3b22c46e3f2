"""Writing a new book's `conf.py`, and reading that of a book that is there."""

from __future__ import annotations

import ast
import json
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fnmatch import fnmatch
from functools import cached_property
from pathlib import Path
from typing import Any

from sphinx_scholar.importing.model.files import read_text
from sphinx_scholar.importing.writing.markdown import EXTENSIONS
from sphinx_scholar.text.languages.tags import base_language

_REMARKS = {
    "bibtex_bibfiles": "the libraries",
    "scholar_pandoc_syntax": "[@key, 12] and ^[a note] in Markdown",
    "scholar_citereset": 'where a work is cited in full again: "chapter" or "none"',
    "epub_author": "remove this and the next line once you have named the author above",
    "numfig": "tables and figures have numbers",
    "epub_basename": "the name of the PDF and of the Word file too",
}


def book_language(tag: str) -> str:
    """Return the value of Sphinx's setting `language` for a tag."""
    return "en_GB" if tag in ("en-GB", "en-AU", "en-NZ", "en-IE") else base_language(tag)


def configuration_text(
    title: str,
    author: str,
    language: str,
    file_name: str,
    others: Sequence[Mapping[str, object]],
    *,
    is_markdown: bool,
) -> str:
    """Return a `conf.py`. Each of the `others` is a paragraph of settings."""
    markdown = {"myst_enable_extensions": EXTENSIONS, "scholar_pandoc_syntax": True}
    paragraphs: list[Mapping[str, object]] = [
        {"project": title, "author": author, "copyright": author or title, "version": "1"},
        {"language": book_language(language), "numfig": True},
        {
            "extensions": ["myst_parser"] * is_markdown + ["sphinx_scholar"],
            "exclude_patterns": ["_build"],
        },
        markdown if is_markdown else {},
        *others,
        {"html_theme": "scholar", "html_title": title, "epub_basename": file_name},
        {} if author else {"epub_author": "unknown", "epub_publisher": "unknown"},
    ]

    def line(name: str, value: object) -> str:
        remark = f"  # {_REMARKS[name]}" if name in _REMARKS else ""
        return f"{name} = {_spelled(value)}{remark}\n"

    return "\n".join("".join(map(line, each, each.values())) for each in paragraphs if each)


def _spelled(value: object, indent: str = "") -> str:
    if isinstance(value, dict):
        inner = indent + "    "
        lines = (
            f"{inner}{_spelled(name)}: {_spelled(each, inner)},\n" for name, each in value.items()
        )
        return f"{{\n{''.join(lines)}{indent}}}"
    return str(value) if isinstance(value, int) else json.dumps(value, ensure_ascii=False)


class ExistingBook:
    """A book that is there already. Of its `conf.py` we read the plain values, and run nothing."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.settings: dict[str, Any] = {}
        self.is_volume = False
        with suppress(SyntaxError, ValueError):
            for line in ast.parse(read_text(folder / "conf.py")).body:
                if isinstance(line, ast.Assign) and isinstance(line.targets[0], ast.Name):
                    self.is_volume |= line.targets[0].id == "scholar_editors"
                    with suppress(ValueError, TypeError):
                        self.settings[line.targets[0].id] = ast.literal_eval(line.value)
        self.is_volume &= bool(self.settings.get("scholar_editors", True))

    @cached_property
    def open_folder(self) -> Path | None:
        """The folder whose every file is a chapter, by a toctree's line such as `essays/*`."""
        root = str(self.settings.get("root_doc", "index"))
        for path in filter(Path.is_file, (self.folder / f"{root}.md", self.folder / f"{root}.rst")):
            found = re.search(r"(?m)^\s*(\w[\w/-]*)/\*\s*$", text := read_text(path))
            if found and ":glob:" in text:
                return self.folder / found[1]
        return None

    def listed(self, name: str) -> list[str]:
        value = self.settings.get(name)
        return [str(each) for each in value] if isinstance(value, list | tuple | set) else []

    def documents(self, inside: Path | None = None) -> Iterator[Path]:
        """Yield the book's files in Markdown and reStructuredText."""
        excluded = ["_build", ".*", "node_modules", *self.listed("exclude_patterns")]
        for path in sorted((inside or self.folder).iterdir()):
            names = (path.relative_to(self.folder).as_posix(), path.name)
            if any(fnmatch(name, pattern) for name in names for pattern in excluded):
                continue
            if path.is_dir() and not path.is_symlink() and not (path / "pyvenv.cfg").exists():
                yield from self.documents(path)
            elif path.suffix in (".md", ".rst") and path.is_file():
                yield path

    def labels(self) -> set[str]:
        pattern = re.compile(r"(?m)^\s*(?:\((.+)\)=|\.\. _(.+):|:(?:name|label): (.+))\s*$")
        found = (each for path in self.documents() for each in pattern.findall(read_text(path)))
        return {"".join(each).lower() for each in found}
