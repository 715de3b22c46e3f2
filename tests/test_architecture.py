"""What docs/architecture.rst says of the code, where import-linter cannot hold it."""

import ast
import re
from collections import Counter

from support import PROJECT

PACKAGE = PROJECT / "sphinx_scholar"
MODULES = {path: path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}


def test_only_the_formats_ask_the_builder_what_it_is():
    asks = re.compile(
        r"builder\.(?:name|format)\b|isinstance\([\w.]*builder\b|sphinx\.builders\.\w+ import"
        r"|^ +(?:formats|builders) = ",
        re.MULTILINE,
    )
    askers = {
        path.name
        for path, text in MODULES.items()
        if asks.search(text) and "formats" not in path.parts
    }
    # That one imports two nodes of the LaTeX builder's, and offers a builder under its name.
    assert askers == {"sphinx_internals.py"}


def test_no_folder_has_more_than_about_fifteen_files():
    files = (path for path in PACKAGE.rglob("*.*") if "__pycache__" not in path.parts)
    sizes = Counter(path.parent for path in files if path.name != "__init__.py")
    assert {folder: size for folder, size in sizes.items() if size > 16} == {}


def test_no_two_classes_have_one_name():
    names = Counter(
        node.name.lstrip("_")
        for text in MODULES.values()
        for node in ast.parse(text).body
        if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1] == []


def test_every_file_and_class_that_the_page_names_exists():
    page = (PROJECT / "docs" / "architecture.rst").read_text(encoding="utf-8")
    paths = [
        path.as_posix() + "/" * path.is_dir()
        for root in (
            PACKAGE,
            PROJECT / "tests",
            PROJECT / "roots",
            PROJECT / "docs",
            PROJECT / "benchmark",
            PROJECT / ".ci",
        )
        for path in (root, *root.rglob("*"))
    ]
    named = re.findall(r"``([\w./]+(?:\.py|\.sty|\.txt|/))``", page)
    assert len(named) > 50
    assert [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []
    source = "".join(MODULES.values())
    classes = re.findall(r"``([A-Z][a-z]\w+|scholar_[a-z_]+)``", page)
    assert [name for name in classes if not re.search(rf'(?:class |"){name}\b', source)] == []
