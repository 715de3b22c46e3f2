"""`scholar_fonts` as fontspec's commands. A font in the book's folder `fonts` goes by its files."""

from __future__ import annotations

import re
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from sphinx.builders import Builder

from sphinx_scholar.database.problems import Topic
from sphinx_scholar.extension.formats.assets import write_if_changed
from sphinx_scholar.extension.formats.fonts import FOLDER, font_files, warn_of_missing_font
from sphinx_scholar.extension.formats.latex.glyphs.letters import UNICODE_ENGINES, uses_xecjk
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.text.languages import east_asian

#: fontspec's name for each face, with its weight and whether it is italic.
_FACES = {"Upright": (400, False), "Italic": (400, True), "Bold": (700, False)}
_FACES["BoldItalic"] = (700, True)
_SHAPED = ("hebrew", "syriac", "arabic")
_SECONDS = 300


class _FontCopy(NamedTuple):
    source: Path
    name: str


class LatexFonts:
    def __init__(self, builder: Builder, fonts: Mapping[str, str]) -> None:
        self._builder, self._fonts = builder, fonts
        self._engine = builder.config.latex_engine
        #: The weight and slope of each file in `fonts`, by its family's name.
        self._own: dict[str, dict[Path, tuple[int, bool]]] = defaultdict(dict)
        for path in font_files(Path(builder.confdir, FOLDER)) if fonts else ():
            self._read(path)

    def _read(self, path: Path) -> None:
        from fontTools.ttLib import TTFont  # slow to load, and seldom needed

        with suppress(Exception), TTFont(path, lazy=True, fontNumber=0) as font:  # any fault
            metrics = font["OS/2"]
            face = (metrics.usWeightClass, bool(metrics.fsSelection & 1))
            self._own[font["name"].getBestFamilyName()][path] = face

    def add_to(self, context: dict[str, Any]) -> None:
        """Add the commands for the fonts that are found, and warn of the others."""
        if self._fonts and self._engine not in UNICODE_ENGINES:
            message = f"{self._engine} cannot use scholar_fonts; set latex_engine to 'lualatex'."
            warn(Topic.FONT, None, message)
            return
        commands = {use: self._command(use, family) for use, family in self._fonts.items()}
        named = [use for use in east_asian.NAMES if commands.get(use)]
        # One such font serves all three languages, and any other letter that the rest lack.
        others = (*(use for use in east_asian.NAMES if use not in named), "fallback")
        shared = [
            rf"\let\scholar{use}font\scholarown{first}" for first in named[:1] for use in others
        ]
        context["preamble"] += "".join(f"\n{each}" for each in (*commands.values(), *shared))
        of_book = east_asian.script_of_language(self._builder.config.language)
        if named and of_book and self._engine == "lualatex":
            family = self._fonts[of_book if of_book in named else named[0]]
            context["fontpkg"] = f"{self._behind_every_font(family)}\n{context['fontpkg']}"

    def _behind_every_font(self, family: str) -> str:
        """Return the commands by which a font sets each letter that another one lacks.

        LaTeX and Sphinx write words of their own in the book's language, such as 目次, and those
        pass through none of our macros.
        """
        own = self._own_family(family)
        name = f"file:{self._copy_of(own, 'Upright').name}" if own else f"name:{_tex_name(family)}"
        request = rf'"\luaescapestring{{{name}}}:mode=node;"'
        return (
            rf'\directlua{{luaotfload.add_fallback("scholar", {{{request}}})}}'
            r"\ifdefined\defaultfontfeatures\defaultfontfeatures+{RawFeature={fallback=scholar}}\fi"
        )

    def _own_family(self, family: str) -> str | None:
        return next((name for name in self._own if name.casefold() == family.casefold()), None)

    def _command(self, use: str, family: str) -> str:
        options = [f"Script={use.capitalize()}"] if use in _SHAPED else []
        if options and self._engine == "lualatex":
            options.append("Renderer=HarfBuzz")
        if (own := self._own_family(family)) is not None:
            files = self._copied(own)
            name = files.pop("Upright")
            options += ["Path=./", *(f"{face}Font={file}" for face, file in files.items())]
        elif self._is_installed(name := _tex_name(family)) is False:
            warn_of_missing_font(use, family, own=list(self._own), installed=_installed())
            return ""
        font = f"{{{name}}}[{','.join(options)}]"
        if use == "text":
            return rf"\setmainfont{font}"
        command = rf"\newfontfamily\scholarown{use}{font}\let\scholar{use}font\scholarown{use}"
        if use == "chinese" and uses_xecjk(self._builder.config):
            command += rf"\ifdefined\setCJKmainfont\setCJKmainfont{font}\fi"
        return command

    def _copied(self, family: str) -> dict[str, str]:
        """Copy the file that is nearest to each face, under a name that TeX can take."""
        copies = {face: self._copy_of(family, face) for face in _FACES}
        for copy in copies.values():
            write_if_changed(Path(self._builder.outdir, copy.name), copy.source.read_bytes())
        return {face: copy.name for face, copy in copies.items()}

    def _copy_of(self, family: str, face: str) -> _FontCopy:
        files, (weight, is_italic) = self._own[family], _FACES[face]
        path = min(files, key=lambda p: (files[p][1] != is_italic, abs(files[p][0] - weight)))
        number = list(self._own).index(family)
        return _FontCopy(path, f"scholarfont{number}{face}{path.suffix.lower()}")

    def _is_installed(self, family: str) -> bool | None:
        """Return whether the engine will find a font, or `None` if there is no way to ask."""
        if self._engine == "xelatex":
            names = [each.casefold() for each in _installed()]
            return family.casefold() in names if names else None
        answer = _output_of("luaotfload-tool", f"--find={family}")
        return "Resolved file name" in answer if answer else None


def _tex_name(family: str) -> str:
    return re.sub(r"[\\{}%#$^~&]", "", family)


def _installed() -> list[str]:
    return sorted(set(re.findall("[^,\n]+", _output_of("fc-list", ":", "family"))))


def _output_of(program: str, *arguments: str) -> str:
    with suppress(OSError, subprocess.TimeoutExpired):
        if path := shutil.which(program):
            done = subprocess.run(
                [path, *arguments], capture_output=True, timeout=_SECONDS, check=False
            )
            return (done.stdout + done.stderr).decode(errors="replace")
    return ""
