import os
import sys

import pytest
from pdf_files import PdfFile
from support import run

from sphinx_scholar.cli import main


@pytest.mark.slow
def test_a_thesis_needs_no_other_program_and_no_latex(tmp_path):
    def command(*arguments, folder=tmp_path):
        program = (sys.executable, "-c", "import sys, sphinx_scholar.cli as c; sys.exit(c.main())")
        done = run(*program, *arguments, cwd=folder, env=os.environ | {"PATH": ""})
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    command("init", "--thesis")
    assert "latex" not in (tmp_path / "conf.py").read_text().lower()
    (tmp_path / "inner").mkdir()
    said = command("build", folder=tmp_path / "inner")
    for name in ("html/index.html", "pdf/thesis.pdf", "docx/thesis.docx", "epub/thesis.epub"):
        assert (tmp_path / "_build" / name).is_file()
        assert f"_build/{name}" in said
    assert PdfFile(tmp_path / "_build/pdf/thesis.pdf").standards() == ["2b", "ua1"]


def test_a_warning_is_shown_once_and_a_failed_format_stops_no_other(book, capfd, monkeypatch):
    book.chapters(one=":autocite:`nowhere`\n\n.. raw:: latex\n\n   x")
    monkeypatch.setenv("PATH", "")
    assert main(["build", "latexpdf", "pdf", "html", "--book", str(book.source)]) == 1
    said, errors = capfd.readouterr()
    assert errors.count("one.rst:4: WARNING") == 1
    assert "latexpdf needs TeX" in errors
    assert "one.rst:6: raw LaTeX has no effect" in said
    assert {n.name for n in (book.source / "_build").iterdir()} == {"doctrees", "html", "pdf"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [([], "there is no conf.py"), (["--book", "."], "is no book"), (["word"], "'docx'")],
)
def test_without_a_book_or_with_an_unknown_format(
    tmp_path, monkeypatch, capsys, arguments, message
):
    monkeypatch.chdir(tmp_path)
    assert main(["build", *arguments]) == 2
    assert message in capsys.readouterr().err
