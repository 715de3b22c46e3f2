"""What the tests share: small books that are really built, and ways to read the result."""

import io
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from textwrap import dedent

import pytest
from bs4 import BeautifulSoup
from sphinx.application import Sphinx
from sphinx.locale import translators
from sphinx.util.docutils import docutils_namespace, patch_docutils

PROJECT = Path(__file__).parents[1]
EXAMPLES = PROJECT / "docs" / "examples.bib"
STYLES = "sbl sbl-v2 philosophy-classic philosophy-modern philosophy-verbose geschichtsfrkl".split()
CHICAGO = "chicago-notes-bibliography.csl"
CHICAGO_IBID = "chicago-notes-bibliography-subsequent-ibid-17th-edition.csl"
#: A style with notes, one with years and one with numbers.
CSL_STYLES = [CHICAGO_IBID, "apa.csl", "ieee.csl"]
LANGUAGES = ["en", "en_GB", "de", "it", "fr", "es"]
#: One file from each of the TeX packages that the test books need.
TEX_FILES = """fncychap.sty tgtermes.sty FreeSerif.otf lgrenc.def x2cmr.fd british.ldf
    ngerman.ldf italian.ldf french.ldf spanish.ldf""".split()
DODD = (
    "C. H. Dodd, The Interpretation of the Fourth Gospel "
    "(Cambridge: Cambridge University Press, 1953)"
)


def missing(what):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def needs(*programs):
    for program in programs:
        if shutil.which(program) is None:
            missing(program)


def needs_tex():
    needs("make", "latexmk", "lualatex", "xelatex", "xindy", "kpsewhich", "pdftotext")
    found = run("kpsewhich", *TEX_FILES).stdout
    for name in TEX_FILES:
        if name not in found:
            missing(f"TeX's {name}")


def run(*command, **options):
    options = {"capture_output": True, "text": True, "stdin": subprocess.DEVNULL} | options
    return subprocess.run([str(part) for part in command], check=False, **options)


def flat(text):
    """One kind of space, and one at a time."""
    return " ".join(text.split())


class Page:
    def __init__(self, path):
        self.source = path.read_text(encoding="utf-8")
        self.soup = BeautifulSoup(self.source, "html.parser")
        self.body = self.soup.select_one("[role=main]") or self.soup

    def select(self, selector):
        return self.body.select(selector)

    def texts(self, selector):
        return [flat(each.get_text()) for each in self.select(selector)]

    @property
    def notes(self):
        found = self.select("aside.footnote")
        return [flat(" ".join(p.get_text() for p in note.select("p"))) for note in found]

    @property
    def marks(self):
        return self.texts(".footnote-reference")

    @property
    def entries(self):
        return self.texts(".scholar-entry")

    @property
    def paragraphs(self):
        return self.texts("section > p")


class Book:
    def __init__(self, folder):
        self.source, self.folder = folder / "source", folder
        self.source.mkdir(parents=True)
        self.settings = {
            "project": "Book",
            "author": "Author",
            "copyright": "2026",
            "version": "1",
            "extensions": ["sphinx_scholar"],
            "bibtex_bibfiles": ["works.bib"],
            "latex_documents": [("index", "book.tex", "Book", "Author", "manual")],
            "latex_use_xindy": False,
            "show_warning_types": True,
        }
        shutil.copy(EXAMPLES, self.source / "works.bib")
        self.configure()

    def copy_root(self, name):
        shutil.copytree(PROJECT / "roots" / name, self.source, dirs_exist_ok=True)
        return self

    def configure(self, **settings):
        self.settings |= settings
        return self.write("conf.py", "".join(f"{k} = {v!r}\n" for k, v in self.settings.items()))

    def write(self, name, text):
        path = self.source / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        return self

    def document(self, name, text="", toctree=(), after=""):
        title = name.rpartition("/")[2].capitalize()
        listed = "".join(f"   {each}\n" for each in toctree)
        tree = f".. toctree::\n\n{listed}" if listed else ""
        parts = (f"{title}\n{'=' * len(title)}", dedent(text), tree, dedent(after))
        return self.write(f"{name}.rst", "\n\n".join(parts) + "\n")

    def chapters(self, **texts):
        for name, text in texts.items():
            self.document(name, text)
        return self.document("index", toctree=texts)

    def build(
        self,
        builder="html",
        *,
        into=None,
        doctrees=None,
        parallel=0,
        fresh=False,
        on=(),
        warns=False,
        **overrides,
    ):
        """`doctrees` names another build whose doctrees it shares, and `on` has event handlers."""
        self.out = self.folder / (into or builder)
        doctrees = self.out.with_name(f"{doctrees or self.out.name}-doctrees")
        status, warnings, self.trees = io.StringIO(), io.StringIO(), {}
        translators.clear()  # Sphinx would keep the words of the first language in this process.
        with patch_docutils(self.source), docutils_namespace():
            app = Sphinx(
                *(self.source, self.source, self.out, doctrees, builder),
                *(overrides, status, warnings),
                freshenv=fresh,
                parallel=parallel,
            )
            for event, handler in dict(on).items():
                app.connect(event, handler)
            app.connect("doctree-resolved", lambda app, tree, name: self.trees.update({name: tree}))
            app.build()
        self.app = app
        self.written = set(self.trees)
        self.status, self.warnings = (
            re.sub(r"\x1b\[[\d;]*m", "", stream.getvalue()) for stream in (status, warnings)
        )
        assert warns is None or bool(self.warnings) == warns, self.warnings
        return self

    def command(self, *options):
        return run(sys.executable, "-m", "sphinx", "-q", *options, self.source, self.folder / "out")

    def markdown(self, **settings):
        return self.configure(extensions=["sphinx_scholar", "myst_parser"], **settings)

    def page(self, name="index"):
        return Page(next(self.out.glob(f"{name}.*html")))

    def one_page(self, text, **settings):
        return self.configure(**settings).document("index", text).build().page()

    def pdf(self, **overrides):
        self.build("latex", **overrides)
        return compile_pdf(self.out)


def compile_pdf(folder):
    """The text of each page, after an ordinary `make`."""
    needs_tex()
    done = run("make", "-C", folder, "LATEXMKOPTS=-halt-on-error", errors="replace")
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-1000:]
    (pdf,) = folder.glob("*.pdf")
    assert "Missing character" not in pdf.with_suffix(".log").read_text(errors="replace")
    return run("pdftotext", "-layout", pdf, "-").stdout.split("\f")


def assert_links_are_alive(folder):
    """Every link between the pages leads to an id, and no page has an id twice."""
    pages = {
        path: Page(path).soup for path in folder.rglob("*.html") if "_static" not in path.parts
    }
    ids = {path: [each["id"] for each in soup.select("[id]")] for path, soup in pages.items()}
    for path, soup in pages.items():
        assert len(ids[path]) == len(set(ids[path])), path
        for link in soup.select("a[href*='#']:not([href$='#'], [href*='://'])"):
            name, _, anchor = link["href"].partition("#")
            assert anchor in ids[(path.parent / name).resolve() if name else path], (path, link)


def assert_valid_epub(epub):
    needs("epubcheck", "java")
    # Debian's epubcheck is a bare archive, which not every system can start by itself.
    program = shutil.which("epubcheck")
    done = run("java", "-jar", program, epub) if zipfile.is_zipfile(program) else run(program, epub)
    assert done.returncode == 0, done.stdout + done.stderr


def assert_valid_docx(path):
    """By the schemas and rules of Microsoft's Open XML SDK."""
    needs("ooxml-validator")
    done = run(
        "ooxml-validator", path, env=os.environ | {"DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1"}
    )
    assert json.loads(done.stdout)["errors"] == []


def cite(*citations, bib=EXAMPLES, **settings):
    """The plain text of citations that follow one another."""
    from sphinx_scholar import format_citations

    result = format_citations(bib, citations, **settings)
    assert result.warnings == ()
    return [flat(each.text) for each in result.citations]


def entries(*keys, bib=EXAMPLES, **settings):
    from sphinx_scholar import format_citations

    result = format_citations(bib, [f":nocite:`{', '.join(keys)}`"], **settings)
    return [flat(each.text) for each in result.bibliography]


def other_than_version(warnings, style):
    """The sample works are in the conventions of sbl, and sbl-v2 rightly says so."""
    return [each for each in warnings if style != "sbl-v2" or "'sbl'" not in each]
