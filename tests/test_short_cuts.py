"""What reads the usual case in one step must agree with the general way."""

import re
from unittest.mock import patch
from urllib.parse import quote_plus

import pyuca
from docutils import nodes
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.database import coins
from sphinx_scholar.database.bib import parsing
from sphinx_scholar.database.bib.scanning import scan
from sphinx_scholar.database.csl import mapped, titles
from sphinx_scholar.database.files import Files
from sphinx_scholar.database.library import Library
from sphinx_scholar.database.model import LINK_FIELDS, STANDARD_FIELDS
from sphinx_scholar.database.values import names
from sphinx_scholar.engine.citations import COMMANDS
from sphinx_scholar.engine.parsing import syntax
from sphinx_scholar.extension.tree.lean import lean
from sphinx_scholar.styles.csl.elements import case
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.languages import english
from sphinx_scholar.text.languages.collation import sort_key
from sphinx_scholar.text.rich import concat
from sphinx_scholar.text.tex.reader import read_tex

COLLATOR = pyuca.Collator()


def made_of(*pieces, most=5):
    return st.lists(st.sampled_from(pieces), max_size=most).map("".join)


def both_ways(module, pattern, read):
    with patch.object(module, pattern, re.compile("(?!)")):
        general = read()
    return read(), general


@given(
    made_of("Dodd", "van", "É", "others", "and", " ", most=2),
    made_of("C.", "Hans", "von", "and", "AND", "Jr", "others", "-", " ", " ", "é", "_"),
)
def test_a_name(family, given_name):
    def read():
        faults = []
        found = names.parse_names(f"{family}, {given_name}", read_tex, faults.append)
        return [name.identity for name in found], found.others, faults

    short, general = both_ways(names, "_USUAL", read)
    assert short == general


@given(
    st.sampled_from(sorted(COMMANDS)),
    made_of(*"12-–:. f", most=3),
    made_of(*"ab1_:*-@#~/ é", most=3),
)
def test_a_citation(role, pages, key):
    def read():
        try:
            return syntax.parse_citation(COMMANDS[role], f"[{pages}]" * bool(pages) + f"{{{key}}}")
        except syntax.CitationSyntaxError as error:
            return str(error)

    short, general = both_ways(syntax, "_USUAL", read)
    assert short == general


@given(
    st.sampled_from("{("),
    made_of("title = {A  b}", "Note={c}", "year = 1", "x={}", *",,\n\n })", most=12),
)
def test_an_entry(opener, body):
    def read():
        records = scan(f"@book{opener}key,{body}", "works.bib")
        return [parsing.parse_fields(record, parsing.Strings()) for record in records]

    short, general = both_ways(parsing, "_PLAIN_FIELD", read)
    assert short == general


@given(st.text(st.characters(max_codepoint=0x3FF) | st.sampled_from("l·L–’ \u0301ßא"), min_size=1))
def test_a_sort_key(string):
    assert sort_key(string) == COLLATOR.sort_key(string)


def test_a_lean_node_and_its_copies_are_like_any_other():
    usual = nodes.paragraph("", "Dodd", ids=["entry"])
    for copied in (lambda node: node, nodes.paragraph.deepcopy):
        node = copied(lean(nodes.paragraph, "Dodd", ids=["entry"]))
        assert node.pformat() == usual.pformat()
        assert node[0].parent is node
        node["classes"].append("own")
        assert (node["classes"], node["names"], node.get("dupnames")) == (["own"], [], [])


WORDS = ("Salt", "of", "the", "The", "A", "a", "and", "And", "Near", "East", "McKay", "al-Hilal")
TITLES = st.lists(st.sampled_from((*WORDS, "roads,", "x", "So:", "J.")), min_size=1).map(" ".join)


@given(TITLES)
def test_a_title_in_sentence_case(title):
    short, general = both_ways(titles, "_PLAIN_WORDS", lambda: titles._sentence_case(concat(title)))
    assert short == general


@given(TITLES)
def test_a_title_in_title_case(title):
    short, general = both_ways(
        case, "_PLAIN_WORDS", lambda: case._by_words.__wrapped__((title,), "title")
    )
    assert short == general


@given(
    st.lists(st.sampled_from((*WORDS, "Der", "und", "L’", "d’une", "à", "2", "(von")), max_size=5)
)
def test_a_foreign_title(words):
    found, foreign = english._evidence(title := " ".join(words))
    assert english.is_plainly_foreign(title) == (foreign > 2 * found)


@given(
    st.lists(st.sampled_from(("Hans", "C.", "And", "van", "Dodd", "Jr.", "III", "Li")), min_size=1)
)
def test_a_name_with_the_given_name_first(words):
    short, general = both_ways(
        names, "_GIVEN_FIRST", lambda: names.parse_names(" ".join(words), read_tex, print)
    )
    assert short == general


@given(
    st.sampled_from(sorted(mapped._TYPES)),
    st.sets(st.sampled_from(sorted({*STANDARD_FIELDS, "website", "revdtitle"} - LINK_FIELDS))),
)
def test_the_variables_that_a_work_can_have(kind, given_fields):
    library = Library()
    body = ", ".join(f"{name} = {{1990}}" for name in sorted(given_fields))
    library.add(f"@{kind}{{key, {body}}}", "works.bib")

    def read():
        return mapped.mapped_variables(library.get("key"), mapped._READERS, "en")

    with patch.object(mapped, "_readers_for", lambda fields: mapped._READERS.items()):
        general = read()
    assert read() == general


@given(st.text(max_size=20))
def test_a_value_of_coins(value):
    assert coins._encoded(value) == quote_plus(value, errors="replace")


@given(made_of("a", "é", "\n", "\t", "\x0b", "\x00", "\x7f", "\uffff"))
def test_the_controls_in_a_long_text(text):
    assert without_controls(text + "a" * 2000) == without_controls(text) + "a" * 2000


@given(
    made_of(
        *("@book{a,", "@book{é,", "@string{s = ", "@comment{", "book{b, title = {"),
        *(
            " title = {",
            " title = s",
            "Λόγος",
            "e\u0301",
            "𐤀",
            "}",
            "}\n",
            "\r\n",
            "\udce9",
            "\ufeff",
        ),
        most=14,
    ),
    st.sampled_from([None, "ascii", "latin-1"]),
)
def test_a_library_whose_outline_is_known(tmp_path_factory, text, encoding):
    path, files = tmp_path_factory.getbasetemp() / "outlined.bib", Files()
    path.write_bytes(f"% ü\n{text}@book{{z, title = {{Ζ}}}}".encode(errors="surrogateescape"))

    def read():
        library = Library([path], encoding, files=files)
        works = [library.get(key) for key in library.keys()]  # noqa: SIM118
        faults = [*library.problems.reports, *library.latent, *library.hidden_entries()]
        return [(work.key, work.place, work.raw("title")) for work in works], faults

    general = read()
    assert files.outlines
    assert read() == general
