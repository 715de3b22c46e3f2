"""What looks like a citation and is none."""

import pytest

MYST = {"extensions": ["sphinx_scholar", "myst_parser"]}
SETTING = ", or set scholar_pandoc_syntax = True"


def warnings(book, suffix, text, *, warns=True, **settings):
    heading = "# Title\n" if suffix == "md" else "Title\n====="
    book.configure(**MYST, **settings).write(f"index.{suffix}", f"{heading}\n\n{text}")
    lines = book.build("dummy", warns=warns).warnings.splitlines()
    return [line.partition(f"index.{suffix}:")[2] for line in lines]


@pytest.mark.parametrize(
    ("suffix", "typed", "remedy"),
    [
        ("md", "[@dodd]", f"{{autocite}}`@dodd`{SETTING}"),
        ("md", "[see *also* @no, 1; -@dodd]", f"{{autocite}}`see *also* @no, 1; -@dodd`{SETTING}"),
        ("md", "@quine:word [12]", f"{{textcite}}`@quine:word [12]`{SETTING}"),
        ("md", r"\autocite{dodd}", "{autocite}`dodd`"),
        ("md", r"\footcites[1]{no}[2]{dodd}", "{footcites}`[1]{no}[2]{dodd}`"),
        ("md", "{autocite}[12]{dodd}", "{autocite}`[12]{dodd}`"),
        ("md", "{textcite} `dodd`", "{textcite}`dodd`"),
        ("md", ":autocite:`[12]{dodd}`", "{autocite}`[12]{dodd}`"),
        ("md", ":cite:p:`dodd`", "{cite:p}`dodd`"),
        ("rst", "[@dodd, 12]", ":autocite:`@dodd, 12`"),
        ("rst", "@dodd", ":textcite:`@dodd`"),
        ("rst", r"\Textcite[12]{dodd}", ":Textcite:`[12]{dodd}`"),
        ("rst", r"\supercite{dodd}", ":autocite:`dodd`"),
        ("rst", "{autocite}[12]{dodd}", ":autocite:`[12]{dodd}`"),
        ("rst", "{autocite}`dodd`", ":autocite:`dodd`"),
        ("rst", ":autocite:[12]{dodd}", ":autocite:`[12]{dodd}`"),
        ("rst", ":autocite: `dodd`", ":autocite:`dodd`"),
    ],
)
def test_it_warns_with_the_line_and_the_right_form(book, suffix, typed, remedy):
    assert warnings(book, suffix, f"One line,\nand then {typed}. More.") == [
        f"5: WARNING: {typed} is not read as a citation; write {remedy} [scholar.markup]"
    ]


def test_a_role_without_a_space_before_it(book):
    (found,) = warnings(book, "rst", "Right :autocite:`hengel` and\nwrong.:autocite:`dodd`")
    assert found.startswith("5: ")
    assert "write :autocite:`dodd` with a space before it" in found


def test_headings_notes_and_tables(book):
    text = "On [@dodd]\n----------\n\n==== =======\nA    B\nC    [@anet]\n==== =======\n\n"
    found = warnings(book, "rst", f"{text}Text [#]_\n\n.. [#] See\n   @hengel.")
    assert sorted(each.split()[0] + each.split()[2] for each in found) == [
        "15:@hengel",
        "4:[@dodd]",
        "9:[@anet]",
    ]


def test_with_pandocs_syntax_only_the_other_forms_warn(book):
    found = warnings(book, "md", r"[@dodd] and \cite{dodd}", scholar_pandoc_syntax=True)
    assert [each.split()[2] for each in found] == [r"\cite{dodd}"]


@pytest.mark.parametrize(
    "text",
    [r"Write to me@dodd.org [@dodd].", r"\@dodd is no key, but @dodd is.", r"\@dodd.^[See @dodd.]"],
)
def test_a_citation_that_was_read_does_not_warn_beside_an_at_sign(book, text):
    assert warnings(book, "md", text, warns=False, scholar_pandoc_syntax=True) == []


def test_pandocs_syntax_does_not_reach_into_restructuredtext(book):
    (found,) = warnings(book, "md", "```{eval-rst}\nSee [@dodd].\n```", scholar_pandoc_syntax=True)
    assert found.endswith("write :autocite:`@dodd` [scholar.markup]")


QUIET = {
    "md": r"""
`[@dodd]` and `` :autocite:`dodd` `` and \@dodd and [\@dodd] and me@dodd and [@dodd](https://a.org)
and https://a.org/@dodd and {autocite}`@dodd` and {cite}`see @dodd, 12`; [@unknown] \cite{unknown}
and we recite: this.

Write to me@dodo.org <!-- or [@dodd] --> today.

```
[@dodd] \cite{dodd}
```

% [@dodd]
""",
    "rst": r"""
``[@dodd]`` and ``:autocite:`dodd``` and \@dodd and dodd@example.org and `@dodd <https://a.org>`_
and :autocite:`@dodd` and :cite:`[see \cite{hengel}][]{dodd}`; [@unknown] and we recite: this::

   [@dodd] \cite{dodd}

.. [@dodd] in a comment
""",
}


@pytest.mark.parametrize("suffix", QUIET)
def test_code_links_escapes_and_unknown_keys_are_left_alone(book, suffix):
    assert warnings(book, suffix, QUIET[suffix], warns=False) == []


def test_it_warns_once_the_key_exists_and_follows_its_line(book):
    book.document("index", "See [@new].").build()
    book.write("works.bib", "@book{new, title = {New}}").build(warns=True)
    assert "index.rst:4: " in book.warnings
    book.document("index", "More.\n\nSee [@new].").build(warns=True)
    assert "index.rst:6: " in book.warnings
