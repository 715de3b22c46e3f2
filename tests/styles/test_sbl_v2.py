"""The style sbl-v2, on the manual's works and on made-up ones."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, PROJECT, cite, entries, flat

from sphinx_scholar import SBLv2, commas, format_citations

FILES = [EXAMPLES, PROJECT / "docs/types.bib", PROJECT / "docs/sbl-v2.bib"]
V2 = {"style": "sbl-v2"}


def notes(*citations, bib=FILES, **settings):
    return cite(*citations, bib=bib, **V2, **settings)


def listed(*keys, bib=FILES, **settings):
    return entries(*keys, bib=bib, **V2, **settings)


def html(*citations, bib=FILES):
    result = format_citations(bib, citations, **V2)
    return [flat(re.sub(r"</?(?:a|span)\b[^>]*>", "", each.html)) for each in result.citations]


def abbreviations(*keys, bib=FILES):
    result = format_citations(bib, [f":nocite:`{{{','.join(keys)}}}`"], **V2)
    return [flat(each.text) for each in result.abbreviations]


@pytest.mark.parametrize(
    ("key", "first", "later", "entry"),
    [
        (
            "lightfoot",
            "J. B. Lightfoot, Biblical Essays (London: Macmillan, 1893), 5.",
            "Lightfoot, Biblical Essays, 104–9.",
            "Lightfoot, J. B. Biblical Essays. London: Macmillan, 1893.",
        ),
        (
            "schweitzer",
            "Albert Schweitzer, The Quest of the Historical Jesus (Black, 1910; repr., Dover, "
            "2005), 5.",
            "Schweitzer, Quest of the Historical Jesus, 104–9.",
            "Schweitzer, Albert. The Quest of the Historical Jesus. Black, 1910. Repr., Dover, "
            "2005.",
        ),
        (
            "dionysius:loeb",
            "Dionysius of Halicarnassus, Roman Antiquities, vol. 1: Books 1–2, trans. Earnest "
            "Cary, LCL (Harvard University Press, 1937), 5.",
            "Dionysius of Halicarnassus, Roman Antiquities, 104–9.",
            "Dionysius of Halicarnassus. Roman Antiquities. Vol. 1: Books 1–2. Translated by "
            "Earnest Cary. LCL. Harvard University Press, 1937.",
        ),
        (
            "meeks",
            "Wayne A. Meeks, “The Man from Heaven in Johannine Sectarianism,” JBL 91 (1972): 5.",
            "Meeks, “Man from Heaven,” 104–9.",
            "Meeks, Wayne A. “The Man from Heaven in Johannine Sectarianism.” JBL 91 (1972): "
            "44–72.",
        ),
        (
            "chomsky",
            "Noam Chomsky, review of Verbal Behavior, by B. F. Skinner, Language 35 (1959): 5.",
            "Chomsky, review of Verbal Behavior (by Skinner), 104–9.",
            "Chomsky, Noam. Review of Verbal Behavior, by B. F. Skinner. Language 35 (1959): "
            "26–58.",
        ),
        (
            "tobin",
            "Thomas H. Tobin, “Logos,” ABD 4:5.",
            "Tobin, “Logos,” 4:104–9.",
            "Tobin, Thomas H. “Logos.” ABD 4:348–56.",
        ),
        (
            "robinson",
            "James M. Robinson, introduction to The Quest of the Historical Jesus, by Albert "
            "Schweitzer (Macmillan, 1968), 5.",
            "Robinson, introduction, 104–9.",
            "Robinson, James M. Introduction to The Quest of the Historical Jesus. By Albert "
            "Schweitzer. Macmillan, 1968.",
        ),
        (
            "pasolini",
            "Pier Paolo Pasolini, dir., The Gospel according to St. Matthew (Arco Film, 1964), 5.",
            "Pasolini, Gospel according to St. Matthew, 104–9.",
            "Pasolini, Pier Paolo, dir. The Gospel according to St. Matthew. Arco Film, 1964.",
        ),
        (
            "nash",
            "John Nash, “Non-cooperative Games” (PhD diss., Princeton University, 1950), 5.",
            "Nash, “Non-cooperative Games,” 104–9.",
            "Nash, John. “Non-cooperative Games.” PhD diss., Princeton University, 1950.",
        ),
        (
            "urbach",
            "Ephraim E. Urbach, בעלי התוספות [The Tosaphists] (Bialik Institute, 1955), 5.",
            "Urbach, בעלי התוספות [Tosaphists], 104–9.",
            "Urbach, Ephraim E. בעלי התוספות [The Tosaphists]. Bialik Institute, 1955.",
        ),
    ],
)
def test_a_work_in_its_three_forms(key, first, later, entry):
    assert notes(f"[5]{{{key}}}", f"[104-109]{{{key}}}") == [first, later]
    assert listed(key) == [entry]


@pytest.mark.parametrize(
    ("fields", "imprint"),
    [
        ("date = 1899", "Halle: Kern, 1899"),
        ("date = 1900", "Kern, 1900"),
        ("date = {1895/1905}", "Halle: Kern, 1895–1905"),
        ("pubstate = {forthcoming}", "Halle: Kern, forthcoming"),
        ("date = 1990, origdate = 1850, origlocation = {Jena}", "Jena, 1850; repr., Kern, 1990"),
    ],
)
def test_only_an_old_or_undated_book_has_its_place(bib, fields, imprint):
    path = bib(f"@book{{a, title = {{T}}, location = {{Halle}}, publisher = {{Kern}}, {fields}}}")
    assert notes("a", bib=path) == [f"T ({imprint})."]


@pytest.mark.parametrize(
    ("fields", "facts"),
    [
        ("volumes = 5, parts = 8", "5 vols. in 8 parts"),
        ("volumes = 3, parts = 2, options = {partsinvols}", "2 parts in 3 vols."),
        ("volumes = 28, series = 2", "28 vols. in 2 series"),
        ("edition = 3, printing = 2", "3rd ed., 2nd printing"),
        (r"edition = {\mkbibordinal{9} \bibsstring{edition} enlarged}", "9th ed. enlarged"),
        ("series = {S}, number = {4-7}", "S 4–7"),
        (r"note = {A 1\multiseriesdelim B 2}", "A 1, B 2"),
        ("editor = {Ott, Jo}, editortype = {translatorrev}", "trans. and rev. Jo Ott"),
        (
            "editor = {Ott, Jo}, witheditor = {family=Ray, given=Al, postnominal=O.P.}",
            "ed. Jo Ott with Al Ray, O.P.",
        ),
    ],
)
def test_further_fields(bib, fields, facts):
    path = bib(f"@book{{a, author = {{Lee, Ann}}, title = {{T}}, date = 2001, {fields}}}")
    assert notes("a", bib=path) == [f"Ann Lee, T, {facts} (2001)."]


@pytest.mark.parametrize(
    ("fields", "short"),
    [
        ("title = {An Old Road: Its Course}", "Old Road"),
        ("title = {Theory: 1--9}", "Theory"),
        ("title = {On Gen 1:26}", "On Gen 1:26"),
        ("title = {An Rhein und Mosel}, langid = {german}", "An Rhein und Mosel"),
    ],
)
def test_short_titles_are_made(bib, fields, short):
    path = bib(f"@book{{a, author = {{Lee, Ann}}, {fields}}}")
    assert notes("a", "a", bib=path)[1] == f"Lee, {short}."


def test_a_second_essay_cites_its_volume_in_short():
    assert notes("[1]{bultmann}", "[50]{schniewind}", "[9]{kerygma}")[1:] == [
        "Julius Schniewind, “A Reply to Bultmann,” in Bartsch, Kerygma and Myth, 50.",
        "Bartsch, Kerygma and Myth, 9.",
    ]
    assert "ed. Hans Werner Bartsch" in notes("bultmann", ":afullcite:`schniewind`")[1]
    assert "ed. Hans Werner Bartsch" in notes("bultmann", ":cite:`schniewind`")[1]


def test_citepages_separate_gives_all_pages():
    (note,) = notes("[350]{tobin}", options={"citepages": "separate"})
    assert note.endswith("ABD 4:348–56, here 350.")


def test_works_of_one_short_title_are_told_apart(bib):
    path = bib("""
        @article{a, author = {Lee, Ann}, title = {Salt}, journaltitle = {J}, volume = 1}
        @incollection{b, author = {Lee, Ann}, title = {Salt}, booktitle = {B}, editor = {Ott, Jo}}
        @book{c, author = {Lee, Ann}, title = {Mark: A Commentary}}
        @book{d, author = {Lee, Ann}, title = {Mark}, subtitle = {A Guide}}
        @book{e, author = {Lee, Ann}, title = {Mark: A Commentary}, edition = 2}
        """)
    assert notes(*"abcdabcd", bib=path)[4:] == [
        "Lee, “Salt.”",
        "Lee, “Salt” (Ott).",
        "Lee, Mark: A Commentary.",
        "Lee, Mark: A Guide.",
    ]
    assert notes(*"bb", bib=path)[1] == "Lee, “Salt.”"
    assert notes(*"abb", bib=path, options={"uniquework": False})[2] == "Lee, “Salt.”"
    (notice,) = format_citations(path, [*"cec"], **V2).warnings
    assert "its short note reads like that of 'e'" in notice


def test_an_author_is_named_in_full_once(bib):
    roles = [":citeauthor:`dodd`", ":citeauthor:`dodd:parables`", ":citefullauthor:`dodd`"]
    assert notes(*roles) == ["C. H. Dodd", "Dodd", "C. H. Dodd"]
    assert notes(":citeshortauthor:`dodd`", roles[0]) == ["Dodd", "C. H. Dodd"]
    assert notes(":cite:`dodd`", roles[0])[1] == "Dodd"
    assert notes("dodd", roles[0])[1] == "C. H. Dodd"  # the note is not the text
    assert notes(*roles[:2], options={"nametracker": False}) == ["C. H. Dodd"] * 2
    path = bib("@book{a, author = {family=Ruiz Paz, given=Eva, shortfamily=Ruiz and Ott, Jo}}")
    assert notes(":citeauthor:`*{a}`", *[":citeauthor:`a`"] * 2, bib=path) == [
        "Eva Ruiz Paz et al.",
        "Ruiz and Jo Ott",
        "Ruiz and Ott",
    ]


def test_a_surname_follows_only_a_full_name_in_the_citation():
    both = ":autocites:`{dodd}{dodd:parables}`"
    assert "; Dodd, The Parables" in notes(both)[0]
    assert "; C. H. Dodd, The Parables" in notes("dodd", both)[1]


@pytest.mark.parametrize(
    ("role", "printed"),
    [
        ("[λόγος]{bdag}", "BDAG, s.v. “λόγος.”"),
        ("[mix, 1 Enoch]{bdag}", "BDAG, s.vv. “mix,” “1 Enoch.”"),
        (r"[\sv~\mkbibquote{a, b}, 2c]{bdag}", "BDAG, s.v. “a, b,” 2c."),
        ("[598-601]{bdag}", "BDAG, 598–601."),
        ("[598a]{bdag}", "BDAG, 598a."),
        ("@bdag, λόγος", "BDAG, s.v. “λόγος.”"),
        (":avolcite:`{2}[ἀρχή]{bdag}`", "BDAG 2, s.v. “ἀρχή.”"),
        ("[301-302]{denzinger}", "DH §§301–2."),
        (r"[\pno 125a, c]{denzinger}", "DH §125a, c."),
        ("@denzinger, p. 12", "DH, 12."),
        (":avolcite:`{2}[301-302]{denzinger}`", "DH 2.301–2."),
        (":avolcite:`{2}{anf}`", "ANF 2."),
        ("@anf, 2:123-125", "ANF 2:123–25."),
        (r"[123-125, \colno~ii, \linesno~103-105]{anet}", "ANET, 123–25, col. ii, lines 103–105."),
        (r"[5, \obv~\llno~3-4, \rev~\sno~2]{anet}", "ANET, 5, obv. ll. 3–4, rev. §2."),
        ("[12,13]{anet}", "ANET, 12, 13."),
        (r"[\nopnfmt{12,13}]{anet}", "ANET, 12,13."),
        ("[xi-xv, well-known]{anet}", "ANET, xi–xv, well-known."),
    ],
)
def test_places(role, printed):
    assert notes(role) == [printed]


def test_a_volume_alone_is_no_page():
    assert notes("hengel", ":avolcite:`{2}{hengel}`")[1].endswith("Hellenism, vol. 2.")


PIECES = r"1 104 109 - -- , ; : . ~ § xi a word \pno \sv \lno \nopp \pnfmt{3} (2.1)".split()


@given(
    st.lists(st.sampled_from([*PIECES, " "]), max_size=8).map(" ".join),
    st.sampled_from(["dodd", "meeks", "tobin", "bdag", "denzinger", "didache", "adapa"]),
    st.sampled_from([":autocite:`[%s]{%s}`", ":pvoltranscite:`{2}[%s]{%s}`"]),
)
def test_any_locator_keeps_its_words_and_its_first_number(locator, key, role):
    (note,) = notes(role % (locator, key), bib=[EXAMPLES, FILES[2]])
    assert "\\" not in note
    assert note.count("word") == locator.count("word")
    assert all(number in note for number in re.findall(r"\d+", locator)[:1])


@pytest.mark.parametrize(
    ("role", "printed"),
    [
        (":cite:`[(1.104-109)]{dionysius}`", "Dionysius of Halicarnassus, Ant. rom. 1.104–109"),
        (":cite:`-@dionysius, 4`", "Ant. rom. 4"),
        (":cite:`*[1.4]{dionysius}`", "Ant. rom. 1.4"),
        (":transcite:`*[(1.4)]{dionysius}`", "Ant. rom. 1.4 (Cary)"),
        (":ptranscite:`*[(1.4)]{dionysius}`", "(Ant. rom. 1.4 [Cary])"),
        (":cite:`[(7.1)]{didache}`", "Did. 7.1"),
        (":cite:`[(7.1)379]{didache}`", "Did. 7.1 (ANF 7:379)"),
        (":ptranscite:`[(7.1)379]{didache}`", "(Did. 7.1, trans. M. B. Riddle, ANF 7:379)"),
        (":fullcite:`didache`", "Didache (ANF 7:377–82)"),
        (":cite:`[(lines 3-4)102]{adapa}`", "“Adapa,” lines 3–4 (ANET, 102)"),
        (":cite:`@adapa, 102`", "“Adapa” (ANET, 102)"),
        (":citetitle:`[(7.1)]{didache}`", "Did. 7.1"),
        (":citetitle:`*{didache}`", "Didache"),
        (":citecollection:`moabite`", "COS 2.23:137–38"),
        (":ptranscitecollection:`[102]{adapa}`", "(trans. E. A. Speiser, ANET, 102)"),
    ],
)
def test_ancient_texts(role, printed):
    assert notes(role) == [printed]


def test_a_collection_without_a_shorthand_is_full_once_it_prints():
    roles = [":cite:`*[(1)]{dionysius}`", *[":cite:`*[(1)7]{dionysius}`"] * 2]
    _, first, later = notes(*roles)
    assert first.endswith("LCL [Harvard University Press, 1937], 7)")
    assert later == "Ant. rom. 1 (Dionysius of Halicarnassus, Roman Antiquities, 7)"


def test_further_fields_of_ancient_texts(bib):
    path = bib(
        r"""
        @book{book, editor = {Ott, Jo}, title = {Sayings}, translator = {Ray, Al}, date = 2001}
        @book{also, author = {Lee, Ann}, title = {Notes}, date = 2002}
        @ancienttext{quoted, author = {Bion}, title = {Hymn}, xref = {book},
          xrefstring = {quoted in}}
        @ancienttext{apart, author = {Bion}, title = {Letter 1}, xref = {book},
          options = {usexref=false}, execute = {\nocite{also}}}
        @ancienttext{next, title = {Letter 2}, crossref = {apart}}
        @ancienttext{life, maintitle = {Lives}, shortmaintitle = {Vit.}, title = {Zeno},
          shorttitle = {Zen.}}
        @ancienttext{bits, title = {\iffieldnum{titleaddon}{\bibstring{fragment}}%
          {\bibstring{fragments}}}}
        """.replace("%\n          ", "")
    )
    roles = ["[(3)9]{quoted}", ":atranscite:`[9]{apart}`", ":atranscite:`[(2)]{next}`"]
    assert notes(*roles, "[(2)]{life}", "[(2)]{bits}", "[(2-3)]{bits}", bib=path) == [
        "Bion, Hymn 3, quoted in Jo Ott, ed., Sayings, trans. Al Ray (2001), 9.",
        "Bion, Letter 1, 9 (Ray).",
        "Bion, Letter 2 2 (Ray).",
        "Vit., Zen. 2.",
        "Frag. 2.",
        "Frags. 2–3.",
    ]
    assert [entry[:3] for entry in listed("apart", bib=path)] == ["Lee", "Ott"]
    assert abbreviations("life", bib=path) == ["Vit. Lives", "Zen. Zeno"]


def test_execute_does_nothing_but_nocite(bib):
    path = bib(r"""
        @book{a, title = {A}, execute = {\cite{b}\def\x{y}}}
        @book{b, title = {B}}
        """)
    result = format_citations(path, ["a"], **V2)
    assert len(result.bibliography) == 1
    (warning,) = result.warnings
    assert warning.startswith(rf"{path}:1: entry 'a', field 'execute': only \nocite")


def test_what_is_italic():
    roles = ("bdag", "anet", "pg", "[(1)]{didache}", "*[(1)]{dionysius}")
    assert html(*(f":cite:`{role}`" for role in roles)) == [
        "BDAG",
        "<em>ANET</em>",
        "PG",
        "Did. 1",
        "<em>Ant. rom.</em> 1",
    ]
    assert "<em>PaleoJudaica</em>" in html("paleojudaica")[0]
    assert "<em>" not in html("sinaiticus:project")[0]
    assert "[<em>The Tosaphists</em>]" in html("urbach")[0]
    assert html("urbach")[0].count("<em>") == 1


def test_related_works(bib):
    assert notes("[5]{schweitzer:quest}")[0].endswith(
        "(Black, 1910), 5; trans. of Von Reimarus zu Wrede (Mohr, 1906)."
    )
    path = bib("""
        @book{a, title = {A}, date = 1960, related = {again}, relatedtype = {reprint}}
        @book{again, series = {Studies}, shortseries = {St}, number = 4, date = 2011}
        @article{b, title = {B}, journaltitle = {J}, related = {b1, b2},
          relatedtype = {multivolarticle}}
        @article{b1, volume = 1, date = 1901, pages = {1-9}}
        @article{b2, volume = 2, date = 1902, pages = {3-8}}
        @book{c, author = {Lee, Ann}, title = {C}, related = {d}, relatedtype = {see}}
        @book{d, author = {Ott, Jo}, title = {D}}
        """)
    assert notes("a", ":avolcite:`{2}[4]{b}`", bib=path) == [
        "A (1960; repr. St 4, 2011).",
        "“B,” J 1 (1901): 1–9; 2 (1902): 3–8, here 2:4.",
    ]
    assert listed("c", bib=path) == ["Lee, Ann. C. See Jo Ott. D."]
    assert abbreviations("a", bib=path) == ["St Studies"]


def test_what_a_part_takes_from_its_parent(bib):
    path = bib("""
        @mvcollection{set, editor = {Ott, Jo}, title = {Set}, volumes = 3, date = 2001}
        @collection{two, editor = {Ray, Al}, title = {Два}, translatedtitle = {Two}, volume = 2,
          crossref = {set}, options = {nonlatintitle}}
        @incollection{a, author = {Lee, Ann}, title = {A}, crossref = {two}}
        @inreference{b, author = {Lee, Ann}, title = {B}, booktitle = {Dictionary}, volume = 3,
          editor = {Ott, Jo}, date = 2001, pages = {5-9}}
        @mvreference{whole, shorthand = {W}, title = {Whole}, part = 2, url = {https://example.org},
          pagination = {section}}
        @incollection{c, author = {Lee, Ann}, title = {C}, xref = {whole}, volume = 3}
        """)
    assert html("a", bib=path) == [
        "Ann Lee, “A,” in Два [<em>Two</em>], ed. Al Ray, vol. 2 of <em>Set</em> (2001)."
    ]
    assert notes("b", "[5]{c}", bib=path) == [
        "Ann Lee, “B,” in Dictionary, ed. Jo Ott (2001), 3:5–9.",
        "Ann Lee, “C,” W 3:5.",
    ]


def test_what_stands_in_which_list(bib):
    keys = ("didache", "dionysius", "paleojudaica", "mt", "bdag", "pg")
    assert [entry[:9] for entry in listed(*keys)] == ["Dionysius"]
    assert [line.split()[0] for line in abbreviations(*keys)] == [
        *("ANF", "Ant.", "BDAG", "Did.", "LCL", "MT", "PG")
    ]
    wanted = {"ancienttext": {"skipbib": False}}
    assert listed("didache", type_options=wanted) == [
        "Didache. Translated by M. B. Riddle. ANF 7:377–82."
    ]
    path = bib("""
        @ancienttext{a, author = {Zeno}, title = {Historiae}, shorttitle = {Hist.}}
        @ancienttext{b, author = {Bion}, title = {Historia}, shorttitle = {Hist.}}
        @periodical{c, title = {Salt}, shorttitle = {Sa}}
        @series{d, series = {Salt}, shortseries = {Sa}}
        """)
    assert abbreviations(*"abcd", bib=path) == [
        "Hist. Bion, Historia; Zeno, Historiae",
        *["Sa Salt"] * 2,
    ]


def test_brackets_stay_so_inside_parentheses():
    assert "[The Tosaphists] [Bialik Institute, 1955])" in notes(":parencite:`urbach`")[0]


def test_abbrev_in_a_locator_lists_its_siglum_unless_the_database_defines_it(bib):
    result = format_citations(FILES, [r"[5 (\abbrev{mt})]{anet}"], **V2)
    assert result.citations[0].text == "ANET, 5 (MT)."
    assert result.abbreviations[1].text == "MT Masoretic Text"
    path = bib(r'@preamble{"\newcommand{\abbrev}[1]{#1.}"} @book{a, title = {\abbrev{St} Paul}}')
    assert cite("a", bib=path) == ["St. Paul."]


def test_ibid_keeps_the_division():
    roles = ("[(1.4)]{dionysius}", "[(1.5)]{dionysius}", "[5]{anet}", "[6]{anet}")
    assert notes(*roles, options={"ibidtracker": "constrict"})[1::2] == ["Ibid., 1.5.", "ANET, 6."]


def test_no_ibid_follows_a_collection():
    roles = (":cite:`dodd`", ":citecollection:`adapa`", ":cite:`[3]{dodd}`")
    assert notes(*roles, options={"ibidtracker": True})[2] == "Dodd, Interpretation, 3"


def test_a_type_without_a_form_keeps_its_facts(bib):
    path = bib("""
        @audio{a, title = {Song}, maintitle = {Songs}, volume = 2, location = {Rome},
          publisher = {Kern}, origdate = 1950, date = 1990}
        """)
    assert notes("a", bib=path) == ["Song, vol. 2 of Songs, 1950; repr., Rome: Kern, 1990."]


def test_the_index_has_modern_authors_only(book):
    book.configure(scholar_style="sbl-v2", scholar_options={"indexing": "cite"})
    book.write("works.bib", "".join(path.read_text(encoding="utf-8") for path in FILES))
    book.document("index", "A :autocite:`dodd` b :autocite:`[(1)]{dionysius}`.").build()
    index = book.page("genindex").source
    assert ("Dodd" in index, "Dionysius" in index) == (True, False)


def test_a_house_style_changes_one_rule():
    class House(SBLv2):
        def imprint(self, work):
            return commas(self.literal_list(work, "location"), self.year(work))

        def thesis_note(self, work, at):
            return commas(self.title(work), "thesis", self.locator(work, at))

    first, second = cite("dodd:parables", "[3]{nash}", style=House)
    assert first.endswith("Kingdom (London, 1935).")
    assert second == "John Nash, “Non-cooperative Games,” thesis, 3."
