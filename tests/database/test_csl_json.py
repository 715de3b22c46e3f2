"""CSL-JSON as a database."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import STYLES, cite

from sphinx_scholar import format_citations
from sphinx_scholar.database.csl.scanning import MAX_NESTING, scan_items
from sphinx_scholar.database.csl.variables import TYPES, VARIABLES
from sphinx_scholar.database.library import Library
from sphinx_scholar.formatting import sample
from sphinx_scholar.registry import BUILT_IN, configure

BOOK = {"id": "a", "type": "book", "title": "Title", "author": [{"family": "Öhler", "given": "M."}]}


def library_of(items):
    library = Library()
    library.add(items if isinstance(items, str) else json.dumps(items, indent=1), "a.json")
    return library


def faults(library):
    assert all(map(library.get, library.keys()))
    return [str(problem) for problem in library.problems]


def test_a_work_goes_by_its_citation_key_or_its_id():
    items = [{"id": "x", "citation-key": "a"}, {"id": 7}, {"id": "y", "note": "Citation Key: c"}]
    library = library_of(items)
    assert library.keys() == ["a", "7", "c"]
    assert library.get("x") is library.get("a")


def test_all_variables_are_kept():
    item = BOOK | {"custom": {"shelf": [1]}, "scale": "1:5", "note": "OCLC: 1"}
    variables = library_of([item]).get("a").item.variables
    assert (variables["scale"], variables["custom"], variables["title"]) == ("1:5", "1", "Title")


@pytest.mark.parametrize("whole", [[BOOK], BOOK, {"items": [BOOK]}, {"references": [BOOK]}])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_any_wrapping_and_encoding(bib, whole, encoding):
    path = bib(json.dumps(whole, ensure_ascii=False).encode(encoding), "a.json")
    assert format_citations(path, "a").citations[0].text == "M. Öhler, Title."


def test_text_is_no_tex_but_has_csls_tags(bib):
    title = r"50% of $5 \emph{x} ~ <i>it</i>"
    result = format_citations(bib(json.dumps([BOOK | {"title": title}]), "a.json"), "a")
    assert result.citations[0].text == r"M. Öhler, 50% of $5 \emph{x} ~ it."


@pytest.mark.parametrize(
    ("person", "printed", "short"),
    [
        (
            {"family": "Rad", "given": "Gerhard", "dropping-particle": "von"},
            "Gerhard von Rad",
            "Rad",
        ),
        ({"family": "Rad", "given": "Gerhard von"}, "Gerhard von Rad", "Rad"),
        (
            {"family": "Unnik", "given": "W.", "non-dropping-particle": "van"},
            "W. van Unnik",
            "Van Unnik",
        ),
        ({"family": "King", "given": "Martin", "suffix": "Jr."}, "Martin King Jr.", "King"),
        ({"literal": "Faith and Order"}, "Faith and Order", "Faith and Order"),
    ],
)
def test_names(bib, person, printed, short):
    first, second = cite("a", "a", bib=bib(json.dumps([BOOK | {"author": [person]}]), "a.json"))
    assert first == f"{printed}, Title."
    assert second.lower() == f"{short}, Title.".lower()


@pytest.mark.parametrize(
    ("issued", "date"),
    [
        ({"date-parts": [[1998, 3, 25]]}, "1998-03-25"),
        ({"date-parts": [["1964"], ["1976"]]}, "1964/1976"),
        ({"date-parts": [[2001]], "season": 1}, "2001-21"),
        ({"date-parts": [[1450]], "circa": True}, "1450~"),
        ({"date-parts": [[-44]]}, "-0043"),
        ({"raw": "1998-03"}, "1998-03"),
    ],
)
def test_dates(bib, issued, date):
    article = {"type": "article-magazine", "container-title": "J", "issued": issued}
    fields = "author = {M. Öhler}, title = {Title}, journal = {J}, entrysubtype = {magazine}"
    same = bib(f"@article{{a, {fields}, date = {{{date}}}}}")
    assert cite("a", bib=bib(json.dumps([BOOK | article]), "a.json")) == cite("a", bib=same)


@pytest.mark.parametrize(
    ("variables", "kind"),
    [
        ({"author": [], "editor": BOOK["author"]}, "collection"),
        ({"type": "chapter"}, "incollection"),
        ({"type": "chapter", "container-author": BOOK["author"]}, "inbook"),
        ({"type": "chapter", "note": "genre: foreword"}, "suppbook"),
        ({"type": "article-journal", "reviewed-title": "R"}, "review"),
        ({"note": "type: classic"}, "classictext"),
    ],
)
def test_types(variables, kind):
    assert library_of([BOOK | variables]).get("a").type == kind


@pytest.mark.parametrize(
    ("broken", "message"),
    [
        ('{"id": "b", "type": "book" "title": "T"}', "item 'b': cannot read"),
        ('{"id": "b", "type": "book", "title": "T}', "item 'b': "),
        ('{"id": "b", "type": "book", "title": "\\T"}', "write a backslash as"),
        ('{"id": "b", "type": "bok"}', "item 'b', variable 'type': there is no type 'bok'"),
        ('{"id": "b", "type": "book", "author": "Dodd"}', "item 'b', variable 'author'"),
        ('{"id": "b", "type": "book", "issued": {"date-parts": [[1, 77]]}}', "not a date"),
        ('{"id": "b", "type": "book", "title": {"en": "T"}}', "this is no text"),
        ('{"type": "book"}', "cannot be cited"),
        ('{"id": "a", "type": "book"}', "the key 'a' is already at a.json:2"),
        (f'{{"id": "b", "x": {"[" * MAX_NESTING}{"]" * MAX_NESTING}}}', "limit of 20"),
        (f'{{"id": "b", "x": {"[" * 100_000}}}', "item 'b': it is nested beyond"),
        (f'{{"id": "b", "type": "book", "title": "{"x" * 1_000_001}"}}', "over the limit"),
    ],
    ids=lambda value: value[:45],
)
def test_a_faulty_item_costs_only_itself(broken, message):
    library = library_of(f"[\n{json.dumps(BOOK)},\n{broken},\n{json.dumps(BOOK | {'id': 'c'})}\n]")
    (fault,) = faults(library)
    assert fault.startswith("a.json:3: ")
    assert message in fault
    assert [library.get(key).raw("title") for key in "ac"] == ["Title", "Title"]


def test_zoteros_own_json_is_told_apart():
    (fault,) = faults(library_of([{"key": "X", "itemType": "book"}]))
    assert "export it as CSL JSON" in fault


@pytest.mark.parametrize("style", STYLES)
def test_every_type_prints_its_title_in_every_style(bib, style):
    path = bib(json.dumps([BOOK | {"id": kind, "type": kind} for kind in TYPES]), "a.json")
    result = format_citations(path, [f":fullcite:`{kind}`" for kind in TYPES], style=style)
    assert [each.text for each in result.citations if "Title" not in each.text] == []


def test_it_works_beside_sphinxcontrib_bibtex(book):
    book.write("a.json", json.dumps([BOOK]))
    extensions = ["sphinx_scholar", "sphinxcontrib.bibtex"]
    page = book.one_page(":autocite:`a`", bibtex_bibfiles=["a.json"], extensions=extensions)
    assert page.notes == ["M. Öhler, Title."]


KEYS = st.sampled_from(["family", "given", "literal", "date-parts", "raw", "id", "season"])
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text('ab1 -/,:{}[]"\\<>\n', max_size=12),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=6,
)
ITEMS = st.dictionaries(st.sampled_from([*VARIABLES, "note"]), VALUES, max_size=6)


@given(st.lists(ITEMS, max_size=3), st.sampled_from(sorted(TYPES)), st.sampled_from(STYLES))
def test_sound_json_is_read_as_python_reads_it_and_always_prints(items, kind, style):
    items = [item | {"id": f"k{number}", "type": kind} for number, item in enumerate(items)]
    library = library_of(items)
    assert [item.variables for item in scan_items(json.dumps(items, indent=1), "a.json")] == items
    assert len(sample(library, configure(BUILT_IN[style]), library.keys())) == len(items)


@given(st.data(), st.sampled_from(["", '"', "{", "}", "[", "]", ",", "\\", ":"]))
def test_one_wrong_sign_leaves_the_other_items_whole(data, sign):
    before, middle, after = (json.dumps(BOOK | {"id": key}, indent=1) for key in "abc")
    place = data.draw(st.integers(1, len(middle) - 1))
    text = f"[{before},\n{middle[:place]}{sign}{middle[place + 1 :]},\n{after}]"
    first, *_, last = scan_items(text, "a.json")
    assert [first.variables, last.variables] == [BOOK, BOOK | {"id": "c"}]
