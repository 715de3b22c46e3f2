"""The Python modules of an author's own style: importing them afresh, and finding their files."""

from __future__ import annotations

import ast
import importlib
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from importlib.machinery import PathFinder
from importlib.util import resolve_name
from pathlib import Path
from types import ModuleType

#: The author's modules that the last import brought in. Python would never read them again.
_imported: set[str] = set()


def import_afresh(name: str, folder: Path) -> ModuleType:
    """Import a module from `folder` or the import path, as its files are now.

    Python's compiled files stay out of it, since they miss an edit within the same second.
    """
    while _imported:
        sys.modules.pop(_imported.pop(), None)
    importlib.invalidate_caches()
    path = folder.joinpath(*name.split(".")).with_suffix(".py")
    known, writes_none = set(sys.modules), sys.dont_write_bytecode
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = True
    try:
        if not path.is_file():
            return importlib.import_module(name)
        module = sys.modules[name] = ModuleType(name)
        module.__file__, module.__package__ = str(path), name.rpartition(".")[0]
        exec(compile(path.read_bytes(), path, "exec"), module.__dict__)
        return module
    finally:
        sys.path.remove(str(folder))
        sys.dont_write_bytecode = writes_none
        new = {each: _file_of(each, folder) for each in sys.modules.keys() - known}
        _imported.update(each for each, file in new.items() if file and not _is_installed(file))


def source_files(style: type, folder: Path) -> list[Path]:
    """Return the files that define a class and its bases, and all that those import.

    This package and Python's own are left out, and imports are not followed through another
    installed package: a cache tells by their versions whether they have changed.
    """
    roots = {base.__module__ for base in style.__mro__ if not _is_given(base.__module__)}
    packages = {name.partition(".")[0] for name in roots}
    files: dict[str, Path | None] = {}
    waiting = [*roots, *_imported] if roots else []
    while waiting:
        if (name := waiting.pop()) not in files:
            file = files[name] = _file_of(name, folder)
            if file and (name.partition(".")[0] in packages or not _is_installed(file)):
                waiting += _imports_in(file, name)
    return sorted({file for file in files.values() if file})


def _is_given(name: str) -> bool:
    return name.partition(".")[0] in (*sys.stdlib_module_names, __package__)


def _is_installed(file: Path) -> bool:
    return not {"site-packages", "dist-packages"}.isdisjoint(file.parts)


def _file_of(name: str, folder: Path) -> Path | None:
    """Return a module's file, also if it is not loaded yet because only a method imports it."""
    if _is_given(name):
        return None
    file = getattr(sys.modules.get(name), "__file__", None)
    if name not in sys.modules:
        places: Iterable[str] = [str(folder), *sys.path]
        for part in name.split("."):
            with suppress(KeyError):  # for a package without `__init__.py` inside another
                spec = PathFinder.find_spec(part, list(places))
                file, places = (
                    (spec.origin, spec.submodule_search_locations or ()) if spec else (None, ())
                )
    return Path(file) if isinstance(file, str) and file.endswith(".py") else None


def _imports_in(file: Path, name: str) -> Iterator[str]:
    """Yield all imported names that may be modules, wherever in the file the import stands."""
    package = name if file.name == "__init__.py" else name.rpartition(".")[0]
    yield from filter(None, [name.rpartition(".")[0]])
    with suppress(OSError, SyntaxError, ValueError, ImportError):  # importing it will say so
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from (module, *(f"{module}.{alias.name}" for alias in node.names))
