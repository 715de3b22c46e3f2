"""Manuscripts to import, and what came of them."""

import contextlib
import io
import json
import re
import runpy
import zipfile
from textwrap import dedent
from xml.sax.saxutils import escape, quoteattr

from support import PROJECT

from sphinx_scholar.cli import main

THESIS = PROJECT / "roots" / "manuscript" / "thesis.tex"
LIBRARY = THESIS.with_name("works.bib").read_text(encoding="utf-8")
PICTURE = THESIS.with_name("arches.png").read_bytes()


def command(*arguments):
    """Run the command, and return its status and all that it has printed."""
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        status = main(list(map(str, arguments)))
    return status, printed.getvalue()


def write_files(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        data = dedent(content).lstrip("\n").encode() if isinstance(content, str) else content
        (folder / name).write_bytes(data)
    return folder / next(iter(files))


class Imported:
    """A book made of a manuscript, which must have lost no word, note or citation."""

    def __init__(self, source, folder, *options):
        status, self.report = command("import", source, folder, *options)
        assert status == 0, self.report
        self.report = self.report.replace(f"{source.parent}/", "")
        figures = re.findall(r"(?m)^\w+: (\d+) before, (\d+) after", self.report)
        assert len(figures) == 3
        assert all(before == after for before, after in figures), self.report
        self.folder, self.figures = folder, [int(before) for before, _ in figures]
        documents = sorted(each for each in folder.iterdir() if each.suffix in (".md", ".rst"))
        self.files = {each.stem: each.read_text(encoding="utf-8") for each in documents}
        self.index = self.files.pop("index", "")
        self.text = "\n".join(self.files.values())
        self.losses = [
            line for line in self.report.splitlines() if re.search(r"(once|times)\)$", line)
        ]
        self.settings = runpy.run_path(str(folder / "conf.py"))

    @property
    def body(self):
        """The first chapter without its title."""
        return re.sub(
            r"\A(?:\(.*\)=\n)?(?:# .*|.*\n=+)\n", "", next(iter(self.files.values()))
        ).strip()


def latex(body, preamble="", style="philosophy-verbose"):
    return (
        "\\documentclass{book}\\title{Salt}\n"
        f"\\usepackage[style={style}]{{biblatex}}\\addbibresource{{works.bib}}\n{preamble}\n"
        f"\\begin{{document}}\n\\chapter{{One}}\n{body}\n\\end{{document}}\n"
    )


# Word

_SCHEMAS = "http://schemas.openxmlformats.org"
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_SPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_RELATIONS}" '
    f'xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:a="{_SCHEMAS}/drawingml/2006/main" xmlns:v="urn:schemas-microsoft-com:vml"'
)
_NUMBERED = '<w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr>'
#: As a German Word has them, whose ids are not their names.
_STYLES = {
    "berschrift1": ("heading 1", _NUMBERED),
    "berschrift2": ("heading 2", _NUMBERED),
    "Vorspann": ("Vorspann", '<w:pPr><w:outlineLvl w:val="0"/></w:pPr>'),
    "Titel": ("Title", ""),
    "Zitat": ("Quote", ""),
    "Beschriftung": ("caption", ""),
}
DODD = {
    "id": 7, "type": "book", "title": "The Interpretation of the Fourth Gospel",
    "author": [{"family": "Dodd", "given": "C. H."}], "issued": {"date-parts": [["1953"]]},
    "publisher": "Cambridge University Press", "publisher-place": "Cambridge",
}  # fmt: skip


def r(text, look="", tag="t"):
    return f'<w:r><w:rPr>{look}</w:rPr><w:{tag} xml:space="preserve">{escape(text)}</w:{tag}></w:r>'


def p(*parts, style="", look=""):
    runs = "".join(each if each.startswith("<") else r(each) for each in parts)
    named = f'<w:pStyle w:val="{style}"/>' * bool(style)
    return f"<w:p><w:pPr>{named}{look}</w:pPr>{runs}</w:p>"


def mark(number, kind="footnote"):
    return f'<w:r><w:{kind}Reference w:id="{number}"/></w:r>'


def field(code, result=""):
    """Return a field whose code is in pieces, as Word stores a long one."""
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{each}"/></w:r>' for each in ("begin", "separate", "end")
    )
    pieces = "".join(r(code[at : at + 100], tag="instrText") for at in range(0, len(code), 100))
    return begin + pieces + separate + (result if result.startswith("<") else r(result)) + end


def zotero(printed, *items, start="ADDIN ZOTERO_ITEM CSL_CITATION", **properties):
    cited = [{"itemData": DODD} | each for each in items or [{}]]
    return field(
        f" {start} {json.dumps({'properties': properties, 'citationItems': cited})} ", printed
    )


def bookmark(name, inner):
    number = sum(map(ord, name))
    return (
        f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>{inner}<w:bookmarkEnd w:id="{number}"/>'
    )


def change(kind, text, author="Reader"):
    run = r(text, tag="delText" if kind == "del" else "t")
    return f'<w:{kind} w:id="1" w:author={quoteattr(author)}>{run}</w:{kind}>'


def commented(number, inner):
    return (
        f'<w:commentRangeStart w:id="{number}"/>{inner}<w:commentRangeEnd w:id="{number}"/>'
        f'<w:r><w:commentReference w:id="{number}"/></w:r>'
    )


def word_file(
    *blocks, footnotes=(), endnotes=(), comments=(), properties=(), language="en-GB", header=""
):
    """Return the bytes of a Word file. Notes and comments are numbered from 1."""

    def part(tag, content):
        return f"<w:{tag} {_SPACES}>{content}</w:{tag}>"

    def numbered(tag, contents):
        own = (
            f'<w:{tag} w:id="{n}" w:author="Reader">{each}</w:{tag}>'
            for n, each in enumerate(contents, 1)
        )
        return part(f"{tag}s", "".join(own))

    def relations(targets):
        own = (
            f'<Relationship Id="{kind}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
            for kind, target in targets.items()
        )
        space = f"{_SCHEMAS}/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{"".join(own)}</Relationships>'

    styles = "".join(
        f'<w:style w:type="paragraph" w:styleId="{own}"><w:name w:val="{name}"/>{look}</w:style>'
        for own, (name, look) in _STYLES.items()
    )
    look = f'<w:rPr><w:lang w:val="{language}"/></w:rPr>'
    defaults = f"<w:docDefaults><w:rPrDefault>{look}</w:rPrDefault></w:docDefaults>"
    parts = {
        "styles": part("styles", defaults + styles),
        "footnotes": numbered("footnote", footnotes),
        "endnotes": numbered("endnote", endnotes),
        "header": part("hdr", p(header)),
        "comments": numbered("comment", map(p, comments)),
    }
    stored = (
        f"<property name={quoteattr(name)}><v>{escape(text)}</v></property>"
        for name, text in dict(properties).items()
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        top = {"officeDocument": "word/document.xml", "custom-properties": "docProps/custom.xml"}
        archive.writestr("_rels/.rels", relations(top))
        archive.writestr("docProps/custom.xml", f"<Properties>{''.join(stored)}</Properties>")
        archive.writestr(
            "word/document.xml", part("document", f"<w:body>{''.join(blocks)}</w:body>")
        )
        related = {name: f"{name}.xml" for name in parts} | {"image": "media/image1.png"}
        archive.writestr("word/_rels/document.xml.rels", relations(related))
        archive.writestr("word/media/image1.png", PICTURE)
        for name, content in parts.items():
            archive.writestr(f"word/{name}.xml", content)
    return packed.getvalue()
