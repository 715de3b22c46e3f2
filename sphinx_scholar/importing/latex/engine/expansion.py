"""Handing out a manuscript's tokens once its macros, conditions and includes have been followed."""

from __future__ import annotations

from collections.abc import Callable, Container
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from sphinx_scholar.database.problems import Place, ScholarError
from sphinx_scholar.importing.latex.engine.conditions import Conditions
from sphinx_scholar.importing.latex.engine.macros import Macros
from sphinx_scholar.importing.latex.engine.stream import TokenStream
from sphinx_scholar.importing.latex.engine.tokens import (
    VERBATIM,
    Cat,
    TexToken,
    Tokens,
    source_of,
    tokens_of,
    verbatim_in,
)
from sphinx_scholar.importing.model.files import ManuscriptFolder, read_text
from sphinx_scholar.importing.model.manuscript import Losses


@dataclass(frozen=True)
class OpenFile:
    path: Path
    #: The folder in which the names in it are looked for first.
    base: str
    #: How many tokens were pending below its own.
    floor: int


class Expander:
    def __init__(
        self,
        main: Path,
        losses: Losses,
        known: Container[str],
        fixed: Container[str],
        on_skip: Callable[[Tokens, bool], None],
    ) -> None:
        self.folder, self._losses = ManuscriptFolder(main), losses
        self.stream = TokenStream(
            lambda place: losses.add("a brace that is never closed; check the text after it", place)
        )
        self.macros = Macros(self.stream, losses, known, fixed)
        self.conditions = Conditions(
            self.macros, self.text_of, lambda name: bool(self.find(name)), on_skip
        )
        self.files: list[OpenFile] = []
        #: What the package inputenc says of files that are not UTF-8.
        self.encoding = ""
        self._read: set[Path] = set()
        self._verbatim = dict(VERBATIM)

    def next(self) -> TexToken | None:
        """Take the next token that cannot be expanded. There is none before an action."""
        while (token := self.stream.take()) and token.name and self._expand(token):
            pass
        return token

    def expanded(self, tokens: Tokens) -> Tokens:
        self.stream.push(tokens, lambda: None)
        result = list(iter(self.next, None))
        self.stream.pending.pop()
        return result

    def text_of(self, tokens: Tokens | None) -> str:
        """Return an argument that is no prose, such as a label or a file's name, on one line."""
        return " ".join(source_of(self.expanded(tokens or [])).split())

    def _expand(self, token: TexToken) -> bool:
        name, stream, macros = token.text, self.stream, self.macros
        if token.cat is Cat.COMMAND and name in macros.defined:
            macros.expand(token)
        elif name in macros.definers:
            macros.definers[name](token)
        elif name in ("begin", "end"):
            return self._own_environment(token)
        elif name in ("csname", "csuse", "@nameuse"):
            spelled = stream.until(r"\endcsname") if name == "csname" else stream.argument()
            stream.push([token._replace(cat=Cat.COMMAND, text=self.text_of(spelled) or "relax")])
        elif name == "expandafter":
            first, second = stream.single(), stream.take()
            if second and not (second.name and self._expand(second)):
                stream.push([second])
            stream.push([first] if first else [])
        else:
            return name in ("protect", "noexpand") or self.conditions.follow(token)
        return True

    def _own_environment(self, token: TexToken) -> bool:
        """Replace the start or the end of an author's environment by its macro and a group."""
        ahead = self.stream.pending[:-4:-1]
        is_named = len(ahead) == 3 and ahead[0].is_sign("{") and ahead[2].is_sign("}")
        if not (is_named and f"begin {ahead[1].text}" in self.macros.defined):
            return False
        self.stream.drop(3)
        macro = token._replace(cat=Cat.COMMAND, text=f"{token.text} {ahead[1].text}")
        group = token._replace(cat=Cat.BUILT_IN, text=f"{token.text}group")
        self.stream.push([group, macro] if token.text == "begin" else [macro, group])
        return True

    @property
    def bases(self) -> list[str]:
        """The folders in which a name is looked for."""
        own = [str(each.path.parent.relative_to(self.folder.shown)) for each in self.files[-1:]]
        return [*(each.base for each in self.files[-1:]), "", *own]

    def find(self, name: str, suffix: str = ".tex") -> Path | None:
        names = (name + suffix, name)
        return self.folder.find(str(PurePosixPath(at, each)) for at in self.bases for each in names)

    def included_file(self, name: str, at: TexToken) -> Path | None:
        """Return the file that a command includes. One that is not there is reported."""
        name = name.strip('" ')
        path = self.find(name)
        if path is None and any(self.folder.is_outside(name + end) for end in ("", ".tex")):
            raise ScholarError(
                f"{at.place}: {name} is outside the manuscript's folder, so it is not read. "
                "Copy it into the folder, and change this line."
            )
        if path is None:
            self._losses.add(f"the included file {name} was not found", at.place)
        return path

    def refuse_loop(self, path: Path, at: TexToken) -> None:
        if any(each.path == path for each in self.files):
            circle = " → ".join(each.path.name for each in self.files)
            raise ScholarError(f"{at.place}: the includes form a loop: {circle} → {path.name}.")

    def tokens(self, source: str, at: TexToken) -> Tokens:
        """Return the tokens of a text that a command has had as its argument."""
        return [each._replace(place=at.place) for each in tokens_of(source, at.place)]

    def open(self, path: Path, base: str | None = None) -> Tokens:
        """Have a file's tokens read next, and return them. `base` is as in `OpenFile`."""
        is_new = path not in self._read
        self._read.add(path)

        def on_comment(text: str, place: Place) -> None:
            if is_new and path.suffix not in (".sty", ".cls") and any(map(str.isalpha, text)):
                self._losses.add("a comment after %, which is not carried over", place)

        source = read_text(path, self.encoding)
        self._verbatim |= verbatim_in(source)
        tokens = tokens_of(source, Place(str(path), 1), on_comment, self._verbatim)
        if is_new:
            self.stream.allow_for(tokens)
        self.stream.spend(100, Place(str(path), 1))
        self.stream.push(self.files.pop)
        base = self.bases[0] if base is None else base
        self.files.append(OpenFile(path, base, len(self.stream.pending)))
        self.stream.push(tokens)
        return tokens

    def end_file(self) -> Tokens:
        """Pass over the rest of the file that is being read, and return it."""
        floor = self.files[-1].floor if self.files else 0
        rest = self.stream.pending[floor:]
        self.stream.pending[floor:] = [each for each in rest if each.cat is Cat.ACTION]
        return rest[::-1]
