"""Law 5: one work reads one way, as `.bib`, as CSL-JSON, as CSL YAML or in Zotero's Extra."""

import json

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from libraries import printed
from support import CHICAGO, STYLES

#: Each as CSL-JSON, as a `.bib` file and as a line of Extra has it.
PEOPLE = [
    ({"family": "Lee", "given": "Ann"}, "Lee, Ann", "Lee || Ann"),
    ({"family": "Rad", "given": "Gerhard von"}, "von Rad, Gerhard", "Rad || Gerhard von"),
    (
        {"family": "van Unnik", "given": "Willem"},
        "family=Unnik, given=Willem, prefix=van, useprefix=true",
        "van Unnik || Willem",
    ),
    ({"family": '"van Dam"', "given": "Peter"}, '"van Dam", Peter', '"van Dam" || Peter'),
    ({"family": "King", "given": "Martin, Jr."}, "King, Jr., Martin", "King || Martin, Jr."),
    ({"family": "al-Farabi", "given": "Abu"}, "al-Farabi, Abu", "al-Farabi || Abu"),
    ({"family": "森田", "given": "花子"}, "森田, 花子", "森田 || 花子"),
    ({"literal": "Faith and Order"}, "{Faith and Order}", "Faith and Order"),
]
DATES = [
    ({"date-parts": [[1998]]}, "date = {1998}", "1998"),
    ({"date-parts": [[1998, 3, 25]]}, "date = {1998-03-25}", "1998-03-25"),
    ({"date-parts": [[1964], [1976]]}, "date = {1964/1976}", "1964/1976"),
    ({"date-parts": [[1450]], "circa": True}, "date = {1450~}", "ca. 1450"),
    ({"date-parts": [[2001]], "season": 1}, "date = {2001-21}", "Spring 2001"),
    ({"date-parts": [[-27], [14]]}, "date = {-0026/0014}", "-0027/0014"),
    ({"literal": "Michaelmas 1871"}, "year = {Michaelmas 1871}", "Michaelmas 1871"),
]
_IMPRINT = {"publisher": "publisher", "publisher-place": "location", "edition": "edition"}
_ARCHIVE = {
    "archive": "library",
    "archive-place": "location",
    "archive_collection": "collection",
    "archive_location": "shelfmark",
}
#: Each type in CSL and in biblatex, with its variables and their fields.
KINDS = [
    ("book", "book", _IMPRINT | {"volume": "volume", "collection-title": "series"}),
    ("chapter", "incollection", _IMPRINT | {"container-title": "booktitle", "page": "pages"}),
    (
        "article-journal",
        "article",
        {"container-title": "journaltitle", "volume": "volume", "issue": "number", "page": "pages"},
    ),
    ("thesis", "thesis", {"publisher": "institution", "DOI": "doi"}),
    ("manuscript", "manuscript", _ARCHIVE),
    ("personal_communication", "letter", _ARCHIVE),
]
TEXTS = {
    "publisher": ["Brill", "T&T Clark"],
    "publisher-place": ["Göttingen", "Grand Rapids, MI"],
    "edition": ["2"],
    "volume": ["7"],
    "issue": ["3"],
    "page": ["55-86", "55-86,206-232"],
    "collection-title": ["Beihefte zur Zeitschrift für Theologie"],
    "container-title": ["Beiträge aus dem Buch der Könige", "Mind"],
    "archive": ["Stadtarchiv"],
    "archive-place": ["Köln"],
    "archive_collection": ["Bestand 1"],
    "archive_location": ["U 1/23", "box 2, folder 7"],
    "DOI": ["10.1000/a_b"],
}
SPELLINGS = [str, str.upper]


@st.composite
def works(draw):
    """The two types; and for each variable its value, its field and its lines in Extra."""
    csl_type, bib_type, fields = draw(st.sampled_from(KINDS))
    value, field, line = draw(st.sampled_from(DATES))
    facts = {"issued": (value, field, [line])}
    others = ["recipient"] if bib_type == "letter" else ["editor", "translator"]
    for role in ("author", *sorted(draw(st.sets(st.sampled_from(others))))):
        people = draw(st.lists(st.sampled_from(PEOPLE), min_size=1, max_size=3, unique_by=str))
        values, names, lines = zip(*people, strict=True)
        facts[role] = (list(values), f"{role} = {{{' and '.join(names)}}}", lines)
    for name in sorted(
        draw(st.sets(st.sampled_from(sorted(fields)))) | ({"archive"} & set(fields))
    ):
        text = draw(st.sampled_from(TEXTS[name]))
        facts[name] = (text, f"{fields[name]} = {{{_tex(text)}}}", [text])
    return csl_type, bib_type, dict(sorted(facts.items()))


def _tex(text):
    return text.replace("&", r"\&").replace("_", r"\_")


def files_of(work, moved, spelled):
    """The same work in five files. In two of them, the moved variables stand in Extra."""
    csl_type, bib_type, facts = work
    extra = "\n".join(f"{spelled(name)}: {line}" for name in moved for line in facts[name][2])

    def item(names):
        return {"id": "k", "type": csl_type, "title": "Salt"} | {n: facts[n][0] for n in names}

    def entry(names, *more):
        fields = ", ".join([*(facts[name][1] for name in names), *more])
        return f"@{bib_type}{{k, title = {{Salt}}, {fields}}}"

    kept = [name for name in facts if name not in moved]
    return {
        "a.json": json.dumps([item(facts)]),
        "a.yaml": yaml.safe_dump({"references": [item(facts)]}, allow_unicode=True),
        "a.bib": entry(facts),
        "extra.json": json.dumps([item(kept) | {"note": extra}]),
        "extra.bib": entry(kept, f"note = {{{_tex(extra)}}}"),
    }


@pytest.mark.parametrize("style", [*STYLES, CHICAGO, "apa.csl"])
@settings(max_examples=40)
@given(works(), st.data(), st.sampled_from(SPELLINGS))
def test_a_work_prints_alike_from_any_file(tmp_path_factory, style, work, data, spelled):
    moved = sorted(data.draw(st.sets(st.sampled_from(list(work[2])), min_size=1)))
    results = {}
    for name, text in files_of(work, moved, spelled).items():
        path = tmp_path_factory.getbasetemp() / name
        path.write_text(text, encoding="utf-8")
        results[name] = printed(path, style)
    assert results == dict.fromkeys(results, results["a.json"])
