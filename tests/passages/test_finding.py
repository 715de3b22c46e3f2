"""References in running text."""

import pytest

from sphinx_scholar.passages.finding import find_references
from sphinx_scholar.passages.printing import Printer
from sphinx_scholar.passages.usage import usage_of


def found(text, language="en"):
    printer = Printer(usage_of("en"), "–")
    some = (p for each in find_references(text, usage_of(language)) for p in each.passages)
    return "|".join(f"{passage.book.id} {printer.place(passage)}" for passage in some)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Love (John 3:16-18; 4:1, 7) is all.", "John 3:16–18|John 4:1|John 4:7"),
        (
            "Both John 3:16, 1 John 4:8 and I Cor.\n10.31 say so.",
            "John 3:16|1 John 4:8|1 Cor 10:31",
        ),
        ("He preached on 1 Corinthians 13 and Genesis 1.", "1 Cor 13|Gen 1"),
        ("The storm in Mark 4 is calmed. John 6 has it too.", "Mark 4|John 6"),
        ("The discourse, John 13–17, is long.", "John 13–17"),
        ("Compare Jude 5 with Song of Songs 2:1.", "Jude 5|Song 2:1"),
        ("So Ps 22:1 LXX and Rom 5:12a, 14.", "Ps 22:1 LXX|Rom 5:12a|Rom 5:14"),
        ("He wrote Rom 5:12, 20 years later.", "Rom 5:12"),
        ("He read Rom 5:12; 3 of them left.", "Rom 5:12"),
        ("It ends at Rom 5:12. 14 verses follow.", "Rom 5:12"),
        ("See Rom 5:12, 1998 edition.", "Rom 5:12"),
        ("Read Gen 1:1 John 1:1 together.", "Gen 1:1|John 1:1"),
        ("1. John 3:16 is the first.", "John 3:16"),
        ("In section 2.1 John 3:16 is treated.", "John 3:16"),
        ("Luther has Apg 3,16 and Rom 3,28.", "Rom 3:28"),
        ("He cites Joh. 3.16 and Is 53.5 here. Am 5.24.", "John 3:16|Isa 53:5|Amos 5:24"),
        ("It is Isa 53:5. Am I right?", "Isa 53:5"),
        ("Acts 2:1, Acts, John 1:1", "Acts 2:1|John 1:1"),
    ],
)
def test_references_are_found(text, expected):
    assert found(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "We met at 10:30, and again at 3:16.",
        "I saw Mark 10:30 a.m. on Monday, Luke 3:15pm, and John 11:05.",
        "Mark said so. I asked Mark 3 times, and gave Luke 5 for it.",
        "Mark 12 years later was a bishop.",
        "A letter from James 3 May 1604, and from John 3/4/1604.",
        "Brown, John, 12; Mark, 3; Genesis 1998.",
        "Is 3 enough? Am 5 miles off. It is col. 3:4, a job 2 do.",
        "See 2 Bar. 3:1, 4 Ezra 7:28, T. Job 3:1, Ign. Eph. 7:2 and Origen, Comm. Rom. 1.2.",
        "At https://example.org/John3:16 or in file-Gen1.1.",
        "Sales of Genesis 20% higher, of Exodus 2.5 %, in room Rom5. Is 3.5 enough?",
    ],
)
def test_much_else_is_none(text):
    assert found(text) == ""


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("de", "Nach 1. Kor 13,1.4 f. und Joh 3,16 gilt", "1 Cor 13:1|1 Cor 13:4f.|John 3:16"),
        ("de", "Joh 3,1.4 f.8", "John 3:1|John 3:4f.|John 3:8"),
        ("de", "Er zitiert Am 5,24 und John 1:1.", "Amos 5:24|John 1:1"),
        ("de", "Am 3. Mai, Am 3.5. und Mi 10:30 Uhr war er in Rom 3 Tage.", ""),
        ("fr", "Voir Jn 3,16 ; 4,1 et 1 R 2,3.", "John 3:16|John 4:1|1 Kgs 2:3"),
        ("fr", "Si 3 hommes voient Marc 2 fois. Si 3,5 mètres suffisent", ""),
        ("it", "In 1Cor 11,25 e 28 e in Es 3,14.", "1 Cor 11:25|1 Cor 11:28|Exod 3:14"),
        ("es", "Según Gn 2, 3 y Juan 1,1.", "Gen 2:3|John 1:1"),
    ],
)
def test_in_other_languages(language, text, expected):
    assert found(text, language) == expected


def test_an_impossible_reference_is_doubted():
    (doubted,) = find_references("As John 33:1 and Genesis 99 have it.", usage_of("en"))
    assert doubted[:4] == (3, (), "John has no chapter 33; its last is 21", "John 33:1")
