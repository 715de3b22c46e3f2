"""The search of prose invents nothing, and finds the works of tables and the book's sigla."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.passages.found import Stretch
from sphinx_scholar.passages.printing import Printer
from sphinx_scholar.passages.reading import read_reference
from sphinx_scholar.passages.search import Finder, Sought
from sphinx_scholar.passages.usage import usage_of
from sphinx_scholar.passages.works.tables import HANDBOOK, handbook

SIGLA = {"KrV": ["krv"], "ST": ["st"], "E": ["ethics"], "AA": ["aa4", "aa5"]}
EVERYTHING = Finder(Sought(True, (HANDBOOK,), True), "en", SIGLA)


def found(typed, language="en", finder=None):
    """Asterisks mark italics."""
    text, italics = "", []
    for number, piece in enumerate(typed.split("*")):
        italics += [Stretch(len(text), len(text) + len(piece))] * (number % 2)
        text += piece
    printer, lines = Printer(usage_of(language), "–"), []
    for each in (finder or Finder(Sought(True), language, {})).references(text, italics):
        lines += [f"{own.book.id} {printer.place(own)}" for own in each.passages]
        lines += [f"{work.title or work.key} {place}" for work, place in each.places]
    return "|".join(lines).replace("\u00a0", " ")


@pytest.mark.parametrize(
    "text",
    """Cicero, Phil. 2.5|Cicero, *Phil.* 2.5|see Cic. Phil. 2.5|Cicero’s Phil. 2.5|Cicero, Phil 2:5
    |Cicero says so in Phil. 2.5|Plutarch, Rom. 2.5; Num. 4.2|Ovid, Am. 1.5|Ignatius, Eph. 7:2
    |Ignatius, To the Romans 4.1|Origen, Commentary on John 2.13|Jerome, In Matt. 2.5
    |Chrysostom, Hom. in Matt. 5.2|Frobnius, Phil. 2.5|Dunn, Romans 1–8, 45
    |Dunn, *Romans 1–8* (Dallas)|*A Commentary on Romans 9–11*|“The Meaning of John 3:16,” 5
    |Tg. Ps.-J. Gen. 3:15|Sifre Deut. 32""".split("|"),
)
def test_another_authors_work_and_a_title_are_not_the_bible(text):
    assert found(text.strip()) == ""


@pytest.mark.parametrize(
    "text",
    """Cod. Hebr. 5|Ms. theol. Gal 2,5|I. HA Rep. 77, Tit. 3|Signatur Dan 3,5|Tit. 2 Nr. 5
    |Preis Mk 3,50|für RM 3,50|nur Mark 12,50|Dan 3,50 €|Am 3,5 km|Am 3, 4 und 5""".split("|"),
)
def test_a_shelfmark_and_a_price_are_not_the_bible(text):
    assert found(text.strip(), "de") == ""


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("en", "For Augustine, Rom 5:12 is; Paul, Phil. 2.5", "Rom 5:12|Phil 2:5"),
        ("en", "However, Phil. 2.5 and *John 3:16* say", "Phil 2:5|John 3:16"),
        ("en", "Codex Sinaiticus, Mark 16:8", "Mark 16:8"),
        ("en", "1 Sam 16:1–2 Sam 5:10; 7:1", "1 Sam 16:1–2 Sam 5:10|2 Sam 7:1"),
        ("en", "1 Sam 16:1–2; 2 Sam 5:10", "1 Sam 16:1–2|2 Sam 5:10"),
        ("en", "Gen 50:26-Exod 1:7", "Gen 50:26–Exod 1:7"),
        ("en", "John 3:16–1 John 4:9", "John 3:16|1 John 4:9"),
        ("en", "Ps 51 (50):12, 14", "Ps 51(50):12|Ps 51(50):14"),
        ("en", "Add Esth C:14–18", "Add Esth C:14–18"),
        ("en", "Esth C:14–5:2", "Esth C:14–5:2"),
        ("fr", "Jn 3, 16 ; 4, 1 et Is 53, 5", "John 3,16|John 4,1|Isa 53,5"),
        ("de", "wie Lk 8,2 Frauen nennt, gilt für Mk 4,20", "Luke 8,2|Mark 4,20"),
    ],
)
def test_what_is_the_bible(language, text, expected):
    assert found(text, language) == expected


@pytest.mark.parametrize(
    "typed", ["1 Sam 16:1–2 Sam 5:10; 1 Sam 3:1", "Ps 51(50):12", "Add Esth C:14"]
)
def test_the_role_reads_and_prints_the_same_forms(typed):
    usage = usage_of("en")
    assert Printer(usage, "–").reference(read_reference(typed, usage)).split() == typed.split()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Jub. 4:17, 22; 2 Bar. 3:1; 1 Cor 3:1", "Jubilees 4:17, 22|2 Baruch 3:1|1 Cor 3:1"),
        ("Josephus (*Ant.* 1.154; *J.W.* 2.119)", "Jewish Antiquities 1.154|Jewish War 2.119"),
        ("*Ant.* 1.154, but Sophocles, *Ant.* 450", "Antigone 450"),
        ("1QS III, 13–IV, 26 and 4Q174 1–2 I, 10", "1QS III, 13–IV, 26|4Q174 1–2 I, 10"),
        ("b. Sanh. 98a; t. Šabb. 15:17", "b. Sanhedrin 98a|t. Shabbat 15:17"),
        ("Cicero, Phil. 2.5; Phil 2:5", "Orationes philippicae 2.5|Phil 2:5"),
        ("4 Ezra 7:28 and Ezra 7:28", "4 Ezra 7:28|Ezra 7:28"),
        ("Did 3 men come with CD 2 and the Didache 2003?", ""),
        ("*KrV*, B xvi; KrV A 51 / B 75; KrV 1781", "krv B xvi|krv A 51 / B 75"),
        ("ST I-II, q. 94, a. 2; *E* 2; E 3 is; AA 4:421", "st I-II, q. 94, a. 2|ethics 2"),
    ],
)
def test_other_works(text, expected):
    assert found(text, finder=EVERYTHING) == expected


NAMES = [(work, name) for meant in handbook().works.values() for work, name in meant.items()]


def test_every_name_in_the_handbooks_table_is_found():
    for work, name in NAMES:
        text = f"as in {work.author and work.author + ', '}{name} 4.2, and so on"
        places = [place for each in EVERYTHING.references(text) for place in each.places]
        assert places == [(work, "4.2")]


PIECES = "Cicero|, | |.|Phil|Jub.|1 |2 Sam|4Q|KrV|A|B|C|xii|I-II|q.|3|16|:|–|(|)|/|;|Esth|Ps|“|\n"


@given(st.lists(st.sampled_from(PIECES.split("|")), max_size=20).map("".join))
def test_any_text_gives_references_in_order_that_stand_in_it(text):
    references = EVERYTHING.references(text)
    assert [each.start for each in references] == sorted(each.start for each in references)
    for each in references:
        assert bool(each.doubt) != bool(each.passages or each.places)
        assert all(place in " ".join(text.split()) for _, place in each.places)
