"""CSL YAML, and the formats that are refused."""

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from support import cite

from sphinx_scholar import format_citations
from sphinx_scholar.database.csl.markdown import with_tags
from sphinx_scholar.database.csl.markup import rich_text
from sphinx_scholar.database.csl.scanning import CslItem
from sphinx_scholar.database.csl.yaml_items import scan_yaml
from sphinx_scholar.database.library import Library

ITEM = """\
- id: {key}
  type: book
  title: {title}
  author:
    - family: Lee
      given: Ann
  issued: {issued}
"""


def item(key="a", title="Salt", issued="2001"):
    return ITEM.format(key=key, title=title, issued=issued)


@pytest.mark.parametrize(
    "text",
    [
        item(),
        f"---\nreferences:\n{item()}...\n",
        f"---\nnocite: '@*'\nreferences:\n\n# mine\n{item()}lang: en\n---\n",
        "references:\n" + "".join(f"  {line}\n" for line in item().splitlines()),
        "references: [{id: a, type: book, title: Salt, issued: 2001, author: {literal: Ann Lee}}]",
    ],
)
@pytest.mark.parametrize("name", ["a.yaml", "a.YML", "a.txt"])
def test_any_wrapping(bib, text, name):
    assert cite("a", bib=bib(text.encode(), name)) == ["Ann Lee, Salt (2001)."]


@pytest.mark.parametrize(
    ("issued", "printed"),
    [
        ("2001-03-04", "4 March 2001"),
        ("1964/1976", "1964–1976"),
        ("[{year: 2001, month: 3}]", "March 2001"),
        ("[{year: 1964}, {year: 1976}]", "1964–1976"),
        ("{year: 1450, circa: true}", "ca. 1450"),
        ("{date-parts: [[2001]], season: Lent}", "Lent 2001"),
        ("[{literal: s.d.}]", "s.d."),
    ],
)
def test_dates(bib, issued, printed):
    assert cite("a", bib=bib(item(issued=issued), "a.yaml")) == [f"Ann Lee, Salt ({printed})."]


def test_every_value_stays_text():
    (found,) = scan_yaml("- id: 007\n  language: no\n  page: 1:30\n  volume: 1.10\n  note:", "a")
    assert found.variables == {
        "id": "007",
        "language": "no",
        "page": "1:30",
        "volume": "1.10",
        "note": None,
    }


@pytest.mark.parametrize(
    ("markdown", "tags"),
    [
        ("On *Phaedo* and _Crito_", "On <i>Phaedo</i> and <i>Crito</i>"),
        ("[iPad]{.nocase} 2^nd^", '<span class="nocase">iPad</span> 2<sup>nd</sup>'),
        ("**A** 1914--18", "<b>A</b> 1914–18"),
        ("2 * 3 * 4, a_b_c, *wai and *dyeu", "2 * 3 * 4, a_b_c, *wai and *dyeu"),
        (r"\*not\*", "&#42;not&#42;"),
    ],
)
def test_pandocs_markdown(markdown, tags):
    assert with_tags(markdown) == tags


@given(st.text("*_^~[]{}\\ .aB", max_size=20))
def test_markdown_keeps_its_letters(source):
    assert str(rich_text(with_tags(source))).count("B") == source.count("B")


def test_a_title_with_a_colon_gets_a_warning_and_prints(bib):
    path = bib(item() + item("b", "Tin: A History") + item("c"), "a.yaml")
    result = format_citations(path, ["b", "c"])
    assert result.citations[0].text == "Ann Lee, Tin: A History (2001)."
    (warning,) = result.warnings
    assert "a.yaml:10: item 'b': cannot read 'title: Tin: A History' as YAML" in warning


def test_an_alias_reaches_across_items_and_is_part_of_the_stamp():
    def library(name):
        made = Library()
        made.add(f"- {{id: a, author: &x [{name}]}}\n- {{id: b, author: *x}}\n", "a.yaml")
        return made

    assert str(library("Lee").get("b").names("author").people[0].family) == "Lee"
    assert library("Lee").stamp("b") != library("Ott").stamp("b")


@pytest.mark.parametrize(
    "value",
    [
        "[" * 100 + "]" * 100,
        "[&a0 [x, x], " + ", ".join(f"&a{n + 1} [{f'*a{n}, ' * 9}]" for n in range(9)) + "]",
    ],
    ids=["nested", "aliases"],
)
def test_limits(value):
    first, second = scan_yaml(f"- id: a\n  x: {value}\n{item('b')}", "a.yaml")
    assert "beyond the limit" in first.faults[0].message
    assert second.faults == ()


TEXT = st.text("ab1 :#'\"-\n{é", min_size=1, max_size=10).filter(lambda text: "--" not in text)
VALUES = st.recursive(
    TEXT, lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3)
)


@given(st.lists(st.dictionaries(st.sampled_from("xyz"), VALUES), min_size=1, max_size=3))
def test_sound_yaml_is_read_as_it_was_written(items):
    items = [item | {"id": f"k{number}"} for number, item in enumerate(items)]
    found = scan_yaml(yaml.safe_dump({"references": items}, allow_unicode=True), "a.yaml")
    assert [each.variables for each in found] == items


@given(st.data(), st.sampled_from(["", *"\"'{}[]:&*!|>%@\t\n", "\n- ", "\x00"]))
def test_one_wrong_sign_leaves_the_other_items_whole(data, sign):
    middle = item("b")
    place = data.draw(st.integers(2, len(middle) - 2))
    text = f"references:\n{item()}{middle[:place]}{sign}{middle[place + 1 :]}{item('c')}"
    found = {each.key: each for each in scan_yaml(text, "a.yaml") if isinstance(each, CslItem)}
    assert [found[key].variables["title"] for key in "ac"] == ["Salt", "Salt"]


@pytest.mark.parametrize(
    ("name", "text", "called", "advice"),
    [
        ("a.ris", "TY  - BOOK\nAU  - Lee, Ann\nER  - ", "RIS", "CSL JSON"),
        ("a.bib", "Provider: JSTOR\n\nTY  - JOUR\nN1  - a@b{c}\nER  - ", "RIS", "CSL JSON"),
        ("a.txt", "%0 Book\n%A Lee, Ann\n", "EndNote's tagged format", "BibTeX Export"),
        ("a.xml", "<?xml version='1.0'?><xml><records>", "EndNote XML", "BibTeX Export"),
        ("a.rdf", "<rdf:RDF xmlns:z='x'>", "Zotero RDF", "CSL JSON"),
        ("a.xml", "<?xml version='1.0'?>\n<modsCollection>", "MODS", "CSL JSON"),
        ("a.nbib", "PMID- 123\nTI  - Salt", "PubMed's MEDLINE format", "CSL JSON"),
        ("a.csv", '"Key","Item Type","Author"\n', "CSV", "CSL JSON"),
        (
            "a.csl",
            "<style xmlns='http://purl.org/net/xbiblio/csl'>",
            "a CSL style",
            "scholar_style",
        ),
    ],
)
def test_another_format_is_refused_by_its_name(bib, name, text, called, advice):
    result = format_citations([bib(text, name), bib("@book{k, title = {T}}")], "k")
    (warning,) = result.warnings
    assert f"{name}:1: this file is {called}, " in warning
    assert advice in warning
    assert result.citations[0].text == "T."


def test_entries_after_pasted_text_of_another_format_are_read(bib):
    assert cite("k", bib=bib("<html>\nTY  - BOOK\n@book{k, title = {T}}")) == ["T."]
