import os
import sys

import pytest
from sphinx.errors import ConfigError
from support import PROJECT, Page, run

HOUSE = PROJECT / "docs" / "house.py"


def test_the_tutorials_style_and_an_edit_to_it(book):
    source = HOUSE.read_text(encoding="utf-8")
    assert len(source.splitlines()) < 40
    book.write("house.py", source)
    text = "A :autocite:`[3]{dodd}` b :autocite:`[50]{meeks}` c :autocite:`[4]{dodd}`."
    page = book.one_page(text, scholar_style="house:House")
    assert page.notes == [
        "C. H. Dodd, The Interpretation of the Fourth Gospel (Cambridge, 1953), 3.",
        "Wayne A. Meeks, “The Man from Heaven in Johannine Sectarianism,” JBL 91 (1972): 44–72.",
        "Dodd, Interpretation (see n. 1), 4.",
    ]
    assert page.texts(".scholar-smallcaps") == ["Dodd", "Meeks", "Dodd"]
    book.write("house.py", source.replace('"see n."', '"cf. n."'))
    assert book.build().page().notes[2] == "Dodd, Interpretation (cf. n. 1), 4."


def test_a_style_from_a_separate_package(book, tmp_path):
    package, site = tmp_path / "press", tmp_path / "site"
    package.mkdir()
    (package / "press_style.py").write_text(HOUSE.read_text(encoding="utf-8"), encoding="utf-8")
    (package / "pyproject.toml").write_text(
        '[build-system]\nrequires = ["hatchling"]\nbuild-backend = "hatchling.build"\n'
        '[project]\nname = "press-style"\nversion = "1"\n'
        '[project.entry-points."sphinx_scholar.styles"]\npress = "press_style:House"\n'
        '[tool.hatch.build.targets.wheel]\ninclude = ["press_style.py"]\n'
    )
    offline = ["--no-index", "--no-build-isolation", "--no-deps"]
    done = run(sys.executable, "-m", "pip", "install", *offline, "--target", site, package)
    assert done.returncode == 0, done.stderr
    book.configure(scholar_style="press").document("index", "A :autocite:`dodd`.")
    out, env = tmp_path / "out", os.environ | {"PYTHONPATH": str(site)}
    done = run(sys.executable, "-m", "sphinx", "-W", book.source, out, env=env)
    assert done.returncode == 0, done.stderr
    assert Page(out / "index.html").notes[0].endswith("(Cambridge, 1953).")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("def imprint(self, work): return 1 / 0", r"ZeroDivisionError.*broken.py:3"),
        ("def imprint(self, work) oops", r"SyntaxError.*broken.py, line 3"),
    ],
)
def test_a_fault_in_a_style_names_its_line(book, body, message):
    book.write("broken.py", f"from sphinx_scholar import SBL\nclass Style(SBL):\n    {body}\n")
    with pytest.raises(ConfigError, match=message):
        book.one_page("A :autocite:`dodd`.", scholar_style="broken:Style")
