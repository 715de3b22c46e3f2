"""`sphinx-scholar build`: each format in its turn, and where its result is."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from sphinx_scholar.cli.children import reports_in, show, start_child
from sphinx_scholar.cli.terminal import Look, MisuseError, Terminal
from sphinx_scholar.database.problems import ScholarError, suggestion

#: What the author calls the result of each target.
TARGETS = {
    "html": "The site",
    "pdf": "The PDF",
    "docx": "The Word file",
    "epub": "The EPUB",
    "latexpdf": "The LaTeX PDF",
}
USUAL_TARGETS = ("html", "pdf", "docx", "epub")
CHAPTER_TARGETS = ("pdf", "docx")


def chosen_targets(names: Sequence[str], chapter: str | None) -> list[str]:
    for name in (each for each in names if each not in TARGETS):
        hint = suggestion({"word": "docx", "site": "html"}.get(name, name), TARGETS, count=1)
        raise MisuseError(f"there is no format '{name}', only {', '.join(TARGETS)}.{hint}")
    if chapter is None:
        return list(dict.fromkeys(names or USUAL_TARGETS))
    if others := [each for each in names if each not in CHAPTER_TARGETS]:
        raise MisuseError(f"--chapter works with pdf and docx, and not with {others[0]}.")
    if not chapter:
        raise MisuseError("--chapter needs the name of a chapter's file.")
    return list(dict.fromkeys(names or CHAPTER_TARGETS))


def build(
    book: Path,
    targets: Sequence[str],
    out: Terminal,
    errors: Terminal,
    *,
    verbose: bool = False,
    chapter: str = "",
) -> bool:
    """Build each target, also after one has failed, and return whether all have succeeded."""
    said: set[str] = set()
    results: dict[str, list[Path]] = {target: [] for target in targets}
    if chapter and Path(chapter).is_file() and book in (path := Path(chapter).resolve()).parents:
        chapter = path.relative_to(book).as_posix()
    # The site comes last, since it links to the files that are there.
    for target in sorted(targets, key="html".__eq__):
        out.line(out.look(f"Building {target} …", Look.BOLD))
        results[target] = _build_one(
            [str(book), target, chapter], said, out, errors, verbose=verbose
        )
    for target, paths in results.items():
        for path in paths:
            out.line(f"{TARGETS[target]} is in {out.look(_shown(path), Look.GREEN)}")
        if not paths:
            errors.line(errors.look(f"{TARGETS[target]} could not be built.", Look.RED))
    return all(results.values())


def _build_one(
    arguments: Sequence[str], said: set[str], out: Terminal, errors: Terminal, *, verbose: bool
) -> list[Path]:
    """Run Sphinx in a process of its own, and return the results. No message is shown twice."""
    results = []
    with start_child("one_target", *arguments) as child:
        assert child.stdin and child.stdout
        child.stdin.close()
        for kind, text in reports_in(child.stdout):
            if kind == "result":
                results.append(Path(text))
            elif kind == "no start":
                raise ScholarError(text)
            elif kind == "printed" or (text not in said and (verbose or kind != "detail")):
                said.add(text)
                show(kind, text, out, errors)
    return [] if child.returncode else results


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
