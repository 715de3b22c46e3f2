"""Reading the Word file of a book."""

import re
import zipfile

from bs4 import BeautifulSoup


class WordFile:
    def __init__(self, path):
        self.path = path
        with zipfile.ZipFile(path) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.body, self.footnotes, styles = map(self.part, ("document", "footnotes", "styles"))
        self.styles = {each["w:styleId"]: each for each in styles("w:style")}

    def part(self, name):
        return BeautifulSoup(self.files[f"word/{name}.xml"], "xml")

    def paragraphs(self, root=None):
        """Each as its style's name and its text."""
        return [
            (self.styles[p.find("w:pStyle")["w:val"]].find("w:name")["w:val"], text_of(p))
            for p in (root or self.body)("w:p")
            if p.find("w:pStyle")
        ]

    def notes(self, kind="footnote"):
        """In the order of their marks."""
        found = {each["w:id"]: each for each in self.part(f"{kind}s")(f"w:{kind}")}
        return [found[mark["w:id"]] for mark in self.body(f"w:{kind}Reference")]

    def assert_sound(self):
        """Each style is defined, and each link and field leads to one bookmark."""
        parts = [self.part(n) for n in ("document", "footnotes", "endnotes") if self.has(n)]
        source = "".join(map(str, parts))
        assert set(re.findall(r'Style w:val="(.*?)"', source)) <= self.styles.keys()
        names = [each["w:name"] for part in parts for each in part("w:bookmarkStart")]
        assert len(names) == len(set(names))
        assert set(re.findall(r'(?:w:anchor="|REF )(\w+)', source)) <= set(names)
        assert source.count('"begin"') == source.count('"end"')

    def has(self, name):
        return f"word/{name}.xml" in self.files


def text_of(root):
    parts = (each for each in root(["t", "tab"]) if each.parent.name == "r" and each.prefix == "w")
    return "".join(each.get_text() if each.name == "t" else "\t" for each in parts).strip()


def word(book, **options):
    (path,) = book.build("docx", **options).out.glob("*.docx")
    file = WordFile(path)
    file.assert_sound()
    return file


def run_with(root, text):
    return next(each for each in root("w:r") if text in text_of(each))
