import runpy

import pytest
from imports import LIBRARY, PICTURE, command, write_files

from sphinx_scholar.styles.csl.files.collection import find_file

HEAD = "---\ntitle: Salt\nbibliography: works.bib\ncsl: apa.csl\n---\n# One\n\n"


@pytest.fixture
def markdown(imported):
    return lambda text, *options: imported({"a.md": HEAD + text, "map.png": PICTURE}, *options)


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ('"Two"\nlines -- _so_.', '"Two" lines -- *so*.'),
        ("[see *also* @dodd, pp. 3-4; -@meeks]", "[see *also* @dodd, pp. 3-4; -@meeks]"),
        ("@dodd [p. 3] and @meeks say", "@dodd [p. 3] and @meeks say"),
        ("[@dodd{ii, A}, with care]", "[@dodd {ii, A}, with care]"),
        ("A^[In line.] b[^x]\n\n[^x]: Named.", "A[^1] b[^2]\n\n[^1]: In line.\n\n[^2]: Named."),
        (
            "[Lord]{.smallcaps} [Sitz]{lang=de} H~2~O",
            "{smallcaps}`Lord` {lang}`Sitz <de>` H{sub}`2`O",
        ),
        (
            "::: {lang=la}\n> Ergo sum.\n:::\n\nSo he says, at last.",
            "```{quotation}\n:lang: la\n\nErgo sum.\n```\n\nSo he says, at last.",
        ),
        ("::: note\nMind.\n:::", "```{note}\nMind.\n```"),
        ("| One\n|   two", "```{quotation}\n:verse:\n\nOne\n  two\n```"),
        (
            "+---+---+\n| a | b |\n+===+===+\n| c | d |\n+---+---+",
            "| a | b |\n| --- | --- |\n| c | d |",
        ),
        ("<i>a</i><br>b <!-- c -->", "*a*\\\nb\n\n% c"),
        ("<table><tr><td>a</td><td>b</td></tr></table>", "```{list-table}\n* - a\n  - b\n```"),
        (
            "\\newpage\n\nThe \\textsc{Lord} \\footcite[3]{dodd}.",
            "The {smallcaps}`Lord` {footcite}`[3]{dodd}`.",
        ),
        ("[Back](#one)", "{ref}`Back <one>`"),
        ("$a$ costs $5", "$a$ costs \\$5"),
    ],
)
def test_pandocs_markup_becomes_ours(markdown, typed, written):
    result = markdown(typed)
    assert (result.body, result.losses) == (written, [])


def test_citations_become_roles_in_restructuredtext(markdown):
    body = markdown("So [see @dodd, 3], and @meeks [5].", "--rst").body
    assert body == "So :autocite:`see @dodd, 3`, and :textcite:`@meeks, 5`."


@pytest.mark.parametrize(
    ("typed", "written", "said"),
    [
        ("A\n\n::: boxed\nText.\n:::", "A\n\nText.", "a.md:10: a div of the class boxed"),
        ("A\n\n~~gone~~", "A\n\ngone", "a.md:10: struck-out text"),
        ("A\n\n<font>b</font>", "A\n\nb", "a.md:10: the HTML tag <font>"),
        ("A\n\n[^x]: Never called.", "A\n\n% Never called.", "a.md:10: a note without a mark"),
        ("A\n\n\\odd{b}", "A\n\nb", "a.md:10: the unknown command \\odd"),
    ],
)
def test_what_is_not_converted_is_reported_with_its_line(markdown, typed, written, said):
    result = markdown(typed)
    assert result.body == written
    assert [each[: len(said)] for each in result.losses] == [said]


@pytest.mark.parametrize("options", [(), ("--rst",)])
def test_the_references_of_pandoc_crossref(markdown, built, options):
    result = markdown(
        "See @sec:two, [@fig:map; @tbl:t], [Map @fig:map] and [-@eq:e].\n\n## Two {#sec:two}\n\n"
        "![A *map* [@dodd]](map.png){#fig:map width=50%}\n\n"
        "| a | b |\n|---|---|\n| c | d |\n\n: Tolls {#tbl:t}\n\n$$x$$ {#eq:e}\n\n# Works {-}\n",
        *options,
    )
    assert result.losses == []
    book = built(result)
    assert (
        book.page("01-one").paragraphs[0]
        == "See Section 1.1, Fig. 1.1, Table 1.1, Map 1.1 and (1.1)."
    )
    assert len(book.page("02-works").entries) == 1


def test_the_front_matter_gives_the_settings(imported, built, tmp_path):
    source = """
        ---
        title: Salz
        author: [A. Marsh, {name: B. Fen}]
        lang: de-DE
        bibliography: [refs/works.bib]
        csl: styles/house.csl
        nocite: |
          @meeks, @inline
        references:
        - {id: inline, type: book, title: Der *Zoll*, issued: 1990, author: [{family: Marsh}]}
        abstract: Kurz gesagt.
        mainfont: Brill
        ---
        # Eins

        So [@dodd].
        """
    style = find_file("apa.csl", tmp_path).read_bytes()
    result = imported({"a.md": source, "refs/works.bib": LIBRARY, "styles/house.csl": style})
    wanted = {
        "project": "Salz",
        "author": "A. Marsh, B. Fen",
        "language": "de",
        "bibtex_bibfiles": ["works.bib", "references.json"],
        "scholar_style": "house.csl",
    }
    assert {name: result.settings[name] for name in wanted} == wanted
    assert result.losses == [
        "a.md:12: the field mainfont of the front matter, which is left out (once)"
    ]
    assert list(result.files) == ["01-zusammenfassung", "02-eins", "03-literaturverzeichnis"]
    assert len(built(result).page("03-literaturverzeichnis").entries) == 3


def test_a_library_and_front_matter_may_stand_beside_the_text(tmp_path):
    files = {"meta.yaml": "title: Salt", "a.md": "# A\n\n[@dodd]", "x.bib": "", "y/w.bib": LIBRARY}
    write_files(tmp_path, files)
    status, printed = command("import", tmp_path / "meta.yaml", tmp_path / "a.md", tmp_path / "new")
    settings = runpy.run_path(str(tmp_path / "new" / "conf.py"))
    assert (status, settings["project"], settings["bibtex_bibfiles"]) == (0, "Salt", ["w.bib"])
    assert "w.bib: no library is named, so this one was taken" in printed
