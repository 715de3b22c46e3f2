import os
import pty
import subprocess
import sys

import pytest
from support import DODD, EXAMPLES, STYLES, flat, other_than_version, run

from sphinx_scholar import __version__
from sphinx_scholar.cli import main

COMMAND = (sys.executable, "-m", "sphinx_scholar.cli")
FAULTY = r"""
    @book{one, author = {Ann Lee, Bo Chen, Cy Diaz, Di Roy}, title = {One}, date = {2001}}
    @book{two,
      title = {Two \frobnicate{words}},
      crossref = {gone},
    }
    @book{one, title = {Again}}
"""


@pytest.fixture
def command(capsys):
    def call(*arguments):
        status = main([str(each) for each in arguments])
        return status, *capsys.readouterr()

    return call


def test_version_and_help():
    assert run(*COMMAND, "--version").stdout == f"sphinx-scholar {__version__}\n"
    assert {"check", "preview", "init"} <= set(run(*COMMAND, "--help").stdout.split())


def test_check_passes_a_sound_file(command):
    assert command("check", EXAMPLES) == (0, "34 entries, no faults\n", "")


def test_check_gives_each_fault_its_line(command, bib):
    path = bib(FAULTY)
    status, out, _ = command("check", path)
    *faults, verdict = out.splitlines()
    assert [fault.partition(": ")[0] for fault in faults] == [f"{path}:{n}" for n in (1, 3, 4, 6)]
    assert (status, verdict) == (1, "2 entries, 4 faults")


def test_check_with_a_style_asks_for_its_fields(command, bib):
    path = bib("@article{bare, title = {Bare}, date = {2001}}")
    assert command("check", path)[0] == 0
    status, out, _ = command("check", path, "--style", "sbl")
    assert status == 1
    assert "'bare': the style needs 'journaltitle' or 'shortjournal'" in out


def test_check_reads_several_files_as_one(command, bib):
    child = bib("@inbook{part, title = {Part}, crossref = {whole}}", "a.bib")
    assert command("check", child, bib("@book{whole, title = {Whole}}", "b.bib"))[0] == 0


def test_a_notice_is_no_fault(command, bib):
    status, out, _ = command("check", bib("@book{a, title = {Für}}".encode("cp1252")))
    assert status == 0
    assert "bibtex_encoding" in out


def test_preview_prints_three_forms(command):
    assert [flat(line) for line in command("preview", EXAMPLES, "dodd")[1].splitlines()] == [
        "dodd",
        f"first note: {DODD}.",
        "later note: Dodd, Interpretation.",
        "bibliography: Dodd, C. H. The Interpretation of the Fourth Gospel. "
        "Cambridge: Cambridge University Press, 1953.",
        "",
    ]


def test_preview_takes_options_and_keys_in_any_order(command):
    options = ("--language", "de", "--option", "publisherlocation=false")
    out = flat(command("preview", EXAMPLES, "dodd", *options, "kerygma")[1])
    assert "(Cambridge University Press, 1953)" in out
    assert "Bartsch, Hrsg." in out


@pytest.mark.parametrize("style", STYLES)
def test_preview_without_keys_prints_every_work(command, style):
    status, out, errors = command("preview", EXAMPLES, "--style", style)
    assert (status, out.count("first note:")) == (0, 34)
    assert other_than_version(errors.splitlines(), style) == []


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (("preview", EXAMPLES, "Dodd"), 1, "Did you mean 'dodd'?"),
        (("preview", EXAMPLES, "--style", "sbll"), 2, "Did you mean 'sbl'?"),
        (("preview", EXAMPLES, "--option", "citepage=omit"), 2, "Did you mean 'citepages'"),
        (("check", "nowhere.bib"), 1, "nowhere.bib"),
        (("check", EXAMPLES, "--encoding", "klingon"), 1, "klingon"),
    ],
)
def test_mistakes_get_a_message(command, arguments, status, message):
    result = command(*arguments)
    assert result[0] == status
    assert message in result[2]


@pytest.mark.parametrize(("no_color", "coloured"), [("", True), ("1", False)])
def test_colour_on_a_terminal(no_color, coloured):
    screen, terminal = pty.openpty()
    environment = os.environ | {"TERM": "xterm", "NO_COLOR": no_color}
    subprocess.run([*COMMAND, "check", EXAMPLES], stdout=terminal, env=environment, check=True)
    shown = os.read(screen, 1000)
    os.close(screen)
    os.close(terminal)
    assert b"no faults" in shown
    assert (b"\x1b[" in shown) == coloured


def test_a_field_cannot_steer_the_terminal(command, bib):
    out = command("preview", bib("@book{a, title = {Red \x1b[31m alert}}"))[1]
    assert "alert" in out
    assert "\x1b" not in out
