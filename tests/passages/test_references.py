"""Reading and printing biblical references."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.passages.canon import Canon, Following, Passage, Point, books
from sphinx_scholar.passages.finding import find_references
from sphinx_scholar.passages.printing import Printer
from sphinx_scholar.passages.reading import book_named, read_reference
from sphinx_scholar.passages.usage import usage_of
from sphinx_scholar.passages.verses import PassageError, WordedPassage

LANGUAGES = ("en", "de", "fr", "it", "es")


def printed(typed, language="en", **how):
    usage = usage_of(language)
    text = Printer(usage, "–").reference(read_reference(typed, usage), **how)
    return text.replace("\xa0", " ")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("John 3:16-18; 4:1, 7", "John 3:16–18; 4:1, 7"),
        ("1 Corinthians 13", "1 Cor 13"),
        ("I Cor. 10.31–11.1", "1 Cor 10:31–11:1"),
        ("Jude 5", "Jude 5"),
        ("Jude 1:5-7, 9", "Jude 5–7, 9"),
        ("Ps 23:1 LXX", "Ps 23:1 LXX"),
        ("Rom 5:12a", "Rom 5:12a"),
        ("Rom 5:12a-b,14bα", "Rom 5:12a–b, 14bα"),
        ("psalm 22; 69", "Pss 22, 69"),
        ("Ps 119:105--12", "Ps 119:105–112"),
        ("Psalms 120-34", "Pss 120–134"),
        ("Gen 1-2:3", "Gen 1–2:3"),
        ("Gen 1:1, 2:4; 3", "Gen 1:1; 2:4; 3"),
        ("Mk 1:1 par.; Lk 2:1ff", "Mark 1:1 par.; Luke 2:1ff."),
        ("John 3:16, 1 John 4:8, II Pet 1:1", "John 3:16; 1 John 4:8; 2 Pet 1:1"),
        ("John 3:16 and 18", "John 3:16 and 18"),
        ("Jn 3:16 and First Peter 1", "John 3:16 and 1 Pet 1"),
        ("John iii. 16 (NRSV)", "John 3:16 (NRSV)"),
        ("1Kgdms 2:1; Ecclus 24; 2 Macc 7:1", "1 Kgdms 2:1; Sir 24; 2 Macc 7:1"),
        ("Song of Solomon 2:1; Sus 5", "Song 2:1; Sus 5"),
        ("Philip 2:6;\n  Joel 4:1", "Phil 2:6; Joel 4:1"),
        ("Gen", "Genesis"),
    ],
)
def test_english_has_sbls_form(typed, expected):
    assert printed(typed) == expected


@pytest.mark.parametrize(
    ("language", "typed", "expected"),
    [
        ("de", "Joh 3,16 f.", "Joh 3,16 f."),
        ("de", "Joh 3,16f.18ff", "Joh 3,16 f.18 ff."),
        ("de", "1. Mose 1,1.3; 3,17-4,12", "Gen 1,1.3; 3,17–4,12"),
        ("de_AT", "John 3:16, 18; Hiob 1; 2", "Joh 3,16.18; Ijob 1; 2"),
        ("de", "Jud 5.7; I Kor XI,25", "Jud 5.7; 1 Kor 11,25"),
        ("fr", "Romains 12.1-2, 9 sq.; Ésaïe 53", "Rm 12,1–2.9 s.; Is 53"),
        ("it", "1 Corinzi 11,25.28; Es 3,14", "1Cor 11,25.28; Es 3,14"),
        ("es", "Génesis 2, 3. 8; 3, 4 - 4, 1; Jc 5", "Gn 2,3.8; 3,4–4,1; Jc 5"),
        ("nl", "John 3:16", "John 3:16"),
    ],
)
def test_other_languages_have_their_own(language, typed, expected):
    assert printed(typed, language) == expected


@pytest.mark.parametrize(
    ("language", "typed", "expected"),
    [
        ("en", "1 Cor 13; Rom 5", "First Corinthians 13; Rom 5"),
        ("en", "Ps 23:1", "Psalm 23:1"),
        ("en", "Ps 1-2", "Psalms 1–2"),
        ("de", "1 Kor 13,1", "1. Korinther 13,1"),
        ("fr", "Jn 1,1", "Jean 1,1"),
    ],
)
def test_a_sentence_starts_with_the_name(language, typed, expected):
    assert printed(typed, language, starts_sentence=True) == expected


@pytest.mark.parametrize(
    ("language", "typed", "message"),
    [
        ("en", "Jhon 3:16", "no book 'Jhon'. Did you mean"),
        ("en", "2 Bar 3:1", "no book '2 Bar'"),
        ("en", "John 22:1", "John has no chapter 22; its last is 21"),
        ("en", "John 20-22", "no chapter 22"),
        ("en", "John 0", "no chapter 0"),
        ("en", "Jude 2:1", "no chapter 2"),
        ("de", "Jud 2,1", "no chapter 2"),
        ("en", "John 3:316", "no chapter has a verse 316"),
        ("en", "Ps 119:116-81", "no chapter has a verse 181"),
        ("en", "John 3:18-16", "ends before it starts"),
        ("en", "John 3,16", "write 3:16 for a verse, or 3; 16"),
        ("en", "Jud 5", "may be Judges or Judith or Jude"),
        ("it", "Gn 1,1", "may be Genesi or Giona"),
        ("en", "3:16", "must start with a book"),
        ("en", "John 3:16 says", "'says' is no chapter or verse"),
        ("en", "John 3:16-", "'-' is no chapter or verse"),
        ("en", "", "must start with a book"),
    ],
)
def test_what_is_not_understood_is_refused(language, typed, message):
    with pytest.raises(PassageError, match=message):
        read_reference(typed, usage_of(language))


def test_a_version_holds_for_the_verses_of_its_chapter():
    items = read_reference("Ps 21:1; 22:1, 4 LXX; 23:1 NRSV", usage_of("en"))
    assert [item.passage.version for item in items] == ["", "LXX", "LXX", ""]


def test_the_two_orders_have_the_same_books():
    english, hebrew = ([book.id for book in books(canon)] for canon in Canon)
    assert sorted(english) == sorted(hebrew)
    assert english[english.index("Tob") - 1] == "Mal"
    assert hebrew[hebrew.index("Tob") - 1] == "2 Chr"


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_printed_name_means_its_book(language):
    usage = usage_of(language)
    for book in books():
        for name in (usage.abbreviation(book), usage.name(book), usage.name_at_start(book)):
            assert book_named(name, usage) == book


@st.composite
def passages_in_one_book(draw):
    book, found = draw(st.sampled_from(books())), []
    for _ in range(draw(st.integers(1, 4))):
        has_verses = book.chapters == 1 or draw(st.booleans())
        points = st.builds(
            Point,
            st.integers(1, book.chapters),
            st.integers(1, 176) if has_verses else st.just(0),
            st.sampled_from(["", "", "a", "b"] if has_verses else [""]),
            other_chapter=st.just(0),
        )
        ends = sorted(draw(st.lists(points, min_size=1, max_size=2)))
        following = draw(st.sampled_from(Following)) if len(ends) == 1 else Following.NONE
        found.append(Passage(book, ends[0], ends[-1], following))
    return found


references = st.lists(passages_in_one_book(), min_size=1, max_size=3).map(
    lambda some: [passage for each in some for passage in each]
)
languages = st.sampled_from(LANGUAGES).map(usage_of)
PIECES = "John Joh 1 I Cor Ps Jude 3 16 119 0 iv a f ff LXX and e ( ) ; , . : - – & + ٣ ²".split()
scraps = st.lists(st.sampled_from([*PIECES, " ", " ", " ", "\n"]) | st.text(max_size=2)).map(
    "".join
)


@given(references, languages, st.booleans())
def test_what_is_printed_reads_as_the_same(wanted, usage, starts):
    text = Printer(usage, "–").reference(list(map(WordedPassage, wanted)), starts_sentence=starts)
    assert [item.passage for item in read_reference(text, usage)] == wanted, text


@given(references, languages)
def test_what_is_printed_is_found_in_prose(wanted, usage):
    wanted = [each for each in wanted if each.start.verse and each.book.chapters > 1]
    text = Printer(usage, "–").reference(list(map(WordedPassage, wanted)))
    found = find_references(f"So it stands ({text}), as we saw in 1999.", usage)
    assert [passage for each in found for passage in each.passages] == wanted, text


@given(scraps, languages)
def test_any_text_gives_possible_passages_or_a_message(text, usage):
    found = [passage for each in find_references(text, usage) for passage in each.passages]
    with suppress(PassageError):
        found += [item.passage for item in read_reference(text, usage)]
    for book, start, end, *_ in found:
        assert start[:2] <= end[:2]
        assert end.chapter <= book.chapters
