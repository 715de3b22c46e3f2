"""CSL styles of a few elements, and items to try them on."""

import json
import re

from sphinx_scholar import format_citations


def person(name):
    """From "Family, Given"."""
    family, _, given = name.partition(", ")
    return {"family": family, "given": given}


def work(names="", year=None, **variables):
    """The authors are parted by semicolons."""
    item = {name.replace("_", "-"): value for name, value in variables.items()}
    item |= {"author": [person(each) for each in names.split("; ")]} if names else {}
    return item | ({"issued": {"date-parts": [[year]]}} if year else {})


def style_source(layout, *, style="", citation="", before="", sort="", around="", listed=""):
    kind = "" if "class=" in style else 'class="in-text"'
    around = around or 'delimiter="; "'
    return (
        f'<style xmlns="http://purl.org/net/xbiblio/csl" version="1.0" {kind} {style}>\n'
        f"{before}\n<citation {citation}>{sort and f'<sort>{sort}</sort>'}\n"
        f"<layout {around}>{layout}</layout></citation>\n{listed}</style>"
    )


def marked(rendered):
    """Its HTML, with `*` for italics."""
    html = re.sub("</?em>", "*", rendered.html)
    return re.sub(r'</?a\b[^>]*>| class="scholar-[\w-]+"', "", html).replace("&amp;", "&")


class SmallStyle:
    def __init__(self, folder):
        self.path, self.items = folder / "small.csl", folder / "items.json"

    def library(self, *items):
        """Their keys are a, b, c and so on."""
        keyed = [{"id": chr(97 + n), "type": "book", **item} for n, item in enumerate(items)]
        self.items.write_text(json.dumps(keyed), encoding="utf-8")
        return self.items

    def result(self, layout, *items, cites=None, language="en", options=None, **parts):
        self.path.write_text(style_source(layout, **parts), encoding="utf-8")
        cites = cites or [chr(97 + n) for n in range(len(items))]
        settings = {"style": str(self.path), "language": language, "options": options}
        return format_citations(self.library(*items), cites, **settings)

    def __call__(self, layout, *items, **settings):
        result = self.result(layout, *items, **settings)
        assert result.warnings == ()
        return [marked(each) for each in result.citations]

    def one(self, layout, item, **settings):
        return self(layout, item, **settings)[0]

    def entries(self, layout, *items, bibliography="", sort="", **settings):
        sort = sort and f"<sort>{sort}</sort>"
        listed = f"<bibliography {bibliography}>{sort}<layout>{layout}</layout></bibliography>"
        result = self.result('<text value="x"/>', *items, listed=listed, **settings)
        return [marked(each) for each in result.bibliography]
