"""An author who makes random edits, most of them small, to a book and its database."""

import json
import random
import re

from sphinx_scholar.registry import find_style

# So few, that works share their authors, years and titles.
PEOPLE = ["Smith, John", "Smith, Jane", "Smith, J.", "van Dam, Ida", "Öhler, Max", "Abel, Ann"]
TITLES = ["Signs", "Signs: A Study", "Signs: Again", "The Word", "Zeal", r"On \cite{w1}"]
KEYS = [f"w{number}" for number in range(14)]
OPTIONS = """backref indexing ibidtracker idemtracker citetracker pagetracker sorting uniquename
    uniquelist sortcites titlecase fnverweise dashed singletitle uniquework
    introduceonce sigla""".split()
LISTS = """notes::|biblist:: abbreviations|bibliography::|index:: passages|index:: authors
    |index:: names|index:: places|bibliography::\n   :type: manuscript
    |bibliography::\n   :type: article\n   :title: Articles""".split("|")


class Author:
    def __init__(self, book, seed, style):
        self.book, self.random, self.style = book, random.Random(seed), style
        self.pick = self.random.choice
        self.works = {key: self.work(key) for key in KEYS}
        self.shared = {"press": "Brill", "amendment": "", "abbreviation": "JS", "item": "Signs"}
        self.order, self.below, self.texts, self.options, self.count = [], {}, {}, {}, 0
        self.lists, self.languages = self.some_lists(), {}
        book.configure(
            scholar_style=style,
            bibtex_bibfiles=["works.bib", "items.json"],
            scholar_amendments=["amendments.bib"],
            scholar_abbreviations=["journals.csv"],
            # Sphinx itself leaves the other pages' sidebars as they are when a heading changes.
            html_sidebars={"**": []},
        )
        for _ in range(5):
            self.add_chapter()
        for _ in range(4):
            self.change_setting()
        self.written = {}
        self.save()

    def step(self):
        """Returns the edit's name."""
        often = [self.add_paragraph, self.add_paragraph, self.remove_paragraph, self.change_work]
        seldom = [self.add_chapter, self.remove_chapter, self.move_chapters, self.change_lists]
        seldom += [self.replace_work, self.shuffle_works, self.change_shared, self.change_setting]
        edit = self.pick(often * 3 + seldom + [self.change_language] * 2)
        edit()
        self.save()
        return edit.__name__

    def people(self):
        return " and ".join(self.random.choices(PEOPLE, k=self.pick([1, 1, 1, 2, 4, 4])))

    def values(self, key):
        other = self.pick([each for each in KEYS if each != key])
        return {
            "author": f"{{{self.people()}}}",
            "title": f"{{{self.pick(TITLES)}}}",
            "date": self.pick(["{1990}", "{1990}", "{1990}", "{2001}", "{2001}", "{soon}"]),
            "publisher": self.pick(["press", "{Mohr}"]),
            "editor": f"{{{self.people()}}}",
            "shorthand": self.pick(["{S}", f"{{S{key}}}"]),
            "shelfmark": self.pick(["{MS 9}", "{MS 10}"]),
            "ids": "{alias}",
            "options": self.pick(["{skipbib}", "{skiplab}"]),
            "note": rf"{{See \cite{{{other}}}}}",
            "crossref": "{w0}",
            "xref": "{w0}",
            "related": f"{{{other}}}",
        }

    def work(self, key):
        if key == "w0":
            return "collection", {"editor": "{Abel, Ann}", "title": "{Essays}", "date": "{1990}"}
        if self.random.random() < 0.05:
            return "set", {"entryset": "{w0, w2}" if key != "w2" else "{w0}"}
        kind = self.pick(["book", "book", "article", "incollection", "ancienttext", "manuscript"])
        values = list(self.values(key).items())
        fields = dict(values[:4] + self.random.sample(values[4:], self.pick([0, 0, 1, 2])))
        own = {"article": {"journaltitle": "{Journal}"}, "incollection": {"crossref": "{w0}"}}
        own["manuscript"] = {"library": self.pick(["{Abbey}", "{Hall}"]), "shelfmark": "{MS 9}"}
        return kind, fields | own.get(kind, {})

    def paragraph(self):
        key, other = self.random.choices([*KEYS, *KEYS[:4] * 3, "alias", "item"], k=2)
        page, line = self.random.randint(1, 2), "-" * 40
        usual = f"Text :autocite:`[{page}]{{{key}}}`."
        others = [
            f"Text :autocite:`{key}, {other}`, and :textcite:`{key}`.",
            f"Text :parencite:`[{page}]{{{key}}}` :nocite:`{other}`.",
            f"Text [#]_.\n\n.. [#] Note {page} :cite:`{key}`; :cite:`{other}`.",
            f'Text [#]_.\n\n.. [#] :citeauthor:`{key}` says "no" :autocite:`{key}`.',
            "Text [#]_.\n\n.. [#] Only words.",
            f"On :citeyear:`*{{{key}}}`\n{line}",
            f".. only:: latex\n\n   Text :autocite:`{key}`.",
            f".. printbibliography::\n   :scope: {self.pick(['chapter', 'section'])}",
            f"As :passage:`Ruth {page}` has it :autocite:`[on Isa 2:{page}][{page}.1]{{{key}}}`.",
            f"Part {page}\n{line}\n\nIn Isa 1:{page} [#]_.\n\n.. [#] See Rom {page}:1.",
            f":person:`Smith <{self.pick(PEOPLE)}>` in :place:`Ulm {page}` on S{key} 2.{page}.",
            f"In Jub. 4:{page} [#]_.\n\n.. [#] At :place:`Ulm`, on Cicero, Phil. 2.{page}.",
            f"See n. :noteref:`@{key}`.",
            "Text :autocite:`{unclosed`.",
            ".. printnotes::",
            f".. proposition::\n   :name: claim{self.random.randrange(10**9)}\n\n   So.",
            f".. parallel::\n\n   .. quotation:: A :autocite:`{key}`\n\n   .. quotation:: B",
        ]
        return self.pick([usual] * 10 + others)

    def some_lists(self):
        return [f".. print{each}" for each in LISTS if self.random.random() < 0.6]

    def add_paragraph(self):
        paragraphs = self.texts[self.pick(list(self.texts))]
        paragraphs.insert(self.random.randint(0, len(paragraphs)), self.paragraph())

    def remove_paragraph(self):
        if paragraphs := self.texts[self.pick(list(self.texts))]:
            del paragraphs[self.random.randrange(len(paragraphs))]

    def add_chapter(self):
        """Or a document in the middle of one."""
        self.count += 1
        name = f"c{self.count}"
        self.texts[name] = [self.paragraph() for _ in range(5)]
        if self.order and self.random.random() < 0.3:
            self.below[name] = self.pick(self.order)
        else:
            self.order.insert(self.random.randint(0, len(self.order)), name)

    def remove_chapter(self):
        name = self.pick([each for each in self.texts if each not in self.below.values()])
        if self.order != [name]:
            del self.texts[name]
            self.below.pop(name) if name in self.below else self.order.remove(name)
            (self.book.source / f"{name}.rst").unlink()

    def move_chapters(self):
        self.random.shuffle(self.order)

    def change_lists(self):
        self.lists = self.some_lists()

    def change_language(self):
        name = self.pick(["lists", *self.texts])
        self.languages[name] = self.pick(["", ":lang: de\n\n", ":lang: fr\n\n"])

    def change_work(self):
        key = self.pick(list(self.works))
        values = list(self.values(key).items())
        name, value = self.pick(values[:4] if key == "w0" else values[:3] * 3 + values)
        self.works[key][1][name] = value

    def replace_work(self):
        """A work goes, or one that had gone comes back."""
        key = self.pick([*KEYS, *[each for each in KEYS if each not in self.works] * 9])
        if self.works.pop(key, None) is None:
            self.works[key] = self.work(key)

    def shuffle_works(self):
        self.works = dict(self.random.sample(list(self.works.items()), len(self.works)))

    def change_shared(self):
        key, title = self.pick(KEYS), self.pick(TITLES[:5])
        values = {
            "press": title,
            "amendment": f"@book{{{key}, title = {{{title}}}}}",
            "abbreviation": key,
            "item": title,
        }
        name = self.pick(list(values))
        self.shared[name] = values[name]

    def change_setting(self):
        declared = find_style(self.style, self.book.source).declared_options()
        option = declared[self.pick([name for name in OPTIONS if name in declared])]
        options = self.options | {option.name: self.pick(option.choices or [True, False])}
        name, value = self.pick(
            [
                ("scholar_citereset", self.pick(["section", "document", "chapter"])),
                ("scholar_citereset", "none"),
                ("scholar_notes", self.pick(["footnotes", "endnotes"])),
                ("scholar_find_passages", self.pick([True, False, ["bible", "sbl", "library"]])),
                ("scholar_canon", self.pick(["english", "hebrew"])),
                *[("scholar_options", options)] * 3,
            ]
        )
        self.options = self.book.configure(**{name: value}).settings.get("scholar_options", {})

    def save(self):
        """Sphinx reads a file again if it has a new date, so the others are left alone."""
        entries = (
            f"@{kind}{{{key},\n" + "".join(f"{n} = {v},\n" for n, v in fields.items()) + "}\n"
            for key, (kind, fields) in self.works.items()
        )
        item = {"id": "item", "type": "book", "title": self.shared["item"], "issued": "1990"}
        files = {
            "works.bib": f"@string{{press = {{{self.shared['press']}}}}}\n" + "".join(entries),
            "items.json": json.dumps([item | {"author": [{"family": "Smith", "given": "John"}]}]),
            "amendments.bib": self.shared["amendment"],
            "journals.csv": f"Journal;{self.shared['abbreviation']}\n",
        }
        documents = {"index": [toctree([*self.order, "lists"])], "lists": self.lists}
        for name, paragraphs in self.texts.items():
            below = [toctree([each]) for each, above in self.below.items() if above == name]
            documents[name] = [*paragraphs[:2], *below, *paragraphs[2:]]
        claims = re.findall(r"claim\d+", str(self.texts))
        documents["lists"] = [*self.lists, *(f"See :ref:`{name}`." for name in claims)]
        for name, paragraphs in documents.items():
            title = f"{self.languages.get(name, '')}{name}\n====="
            files[f"{name}.rst"] = "\n\n".join([title, *paragraphs, ""])
        for name, text in files.items():
            if self.written.get(name) != text:
                self.book.write(name, text)
        self.written = files


def toctree(names):
    return ".. toctree::\n\n" + "\n".join(f"   {name}" for name in names)
