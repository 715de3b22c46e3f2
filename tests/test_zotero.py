"""An untouched export, in a new book, gives notes that need no correction."""

import shutil
from dataclasses import replace

import pytest
from support import PROJECT, STYLES

from sphinx_scholar import format_citations
from sphinx_scholar.cli import main

DOCS = PROJECT / "docs"
BIB, JSON = DOCS / "zotero.bib", PROJECT / "tests" / "zotero.json"
ADDED = {"amendments": DOCS / "amendments.bib", "abbreviations": DOCS / "journals.csv"}
NOTES = {
    "[@dodd_interpretation_1953, 263]": "C. H. Dodd, The Interpretation of the Fourth Gospel "
    "(Cambridge University Press, 1953), 263.",
    "[see @fitzgerald_early_2003, 13-15]": "See John T. Fitzgerald, Thomas H. Olbricht, and L. "
    "Michael White, eds., Early Christianity and Classical Culture: Comparative Studies in Honor "
    "of Abraham J. Malherbe, NovTSup 110 (Brill, 2003), 13–15.",
    "[@meeks_man_1972, 50]": "Wayne A. Meeks, “The Man from Heaven in Johannine Sectarianism,” "
    "JBL 91.1 (1972): 50, https://doi.org/10.2307/3262920.",
    "[@hengel_judentum_1973, 108]": "Martin Hengel, Judentum und Hellenismus: Studien zu ihrer "
    "Begegnung unter besonderer Berücksichtigung Palästinas, 2nd ed., WUNT 10 (Mohr "
    "Siebeck, 1973), 108.",
    "[@eliot_notes_1948, 31]": "T. S. Eliot, Notes towards the Definition of Culture, with an "
    "appendix (Faber and Faber, 1948), 31.",
    "[@schweitzer_quest_2005, 4]": "Albert Schweitzer, The Quest of the Historical Jesus, trans. "
    "W. Montgomery (Black, 1910; repr., Dover, 2005), 4.",
    "[@danker_greek-english_2000, 598]": "BDAG, 598.",
    "[@stendahl_apostle_1961]": "Krister Stendahl, “The Apostle Paul and the Introspective "
    "Conscience of the West” (paper presented at the Annual Meeting of the American "
    "Psychological Association, New York, 3 September 1961).",
    "[@nash_games_1950, 7]": "John Nash, “Non-cooperative Games” (PhD diss., Princeton "
    "University, 1950), 7.",
    "[@tacitus_annales, 15.44]": "Tacitus, Ann. 15.44.",
    "[@meeks_man_1972, 70; -@dodd_interpretation_1953, 5]": "Meeks, “Man from Heaven,” 70; "
    "Interpretation, 5.",
}


@pytest.mark.parametrize("export", [BIB, JSON], ids=["bib", "json"])
def test_a_new_book(book, export):
    shutil.rmtree(book.source)
    assert main(["init", str(book.source), "--markdown"]) == 0
    for path in (export, *ADDED.values()):
        shutil.copy(path, book.source)
    conf = (book.source / "conf.py").read_text().replace("works.bib", export.name)
    book.write("conf.py", conf).write("chapter1.md", f"# One\n\nWords {'. Words '.join(NOTES)}.")
    assert book.build().page("chapter1").notes == list(NOTES.values())
    assert book.page("chapter1").texts("[lang=de]")[0].startswith("Judentum und Hellenismus")
    assert book.page("abbreviations").texts("dt") == ["Ann.", "BDAG", "JBL", "NovTSup", "WUNT"]


@pytest.mark.parametrize("style", STYLES)
def test_both_exports_print_alike(style):
    citations = [citation[1:-1] for citation in NOTES]
    settings = ADDED | {"style": style, "options": {"titlecase": True, "omit": "isbn"}}
    one, other = (format_citations(each, citations, **settings) for each in (BIB, JSON))
    assert len(one.warnings) == (style == "sbl")  # which has another type for Tacitus
    assert replace(one, warnings=()) == replace(other, warnings=())


@pytest.mark.parametrize("export", [BIB, JSON], ids=["bib", "json"])
def test_the_command(capsys, export):
    added = [f"--{name}={path}" for name, path in ADDED.items()]
    assert main(["check", str(export), "--style", "sbl-v2"]) == 1
    said = capsys.readouterr().out
    assert "the journal 'Journal of Biblical Literature' has no abbreviation" in said
    assert "the series 'Supplements to Novum Testamentum' has no abbreviation" in said
    assert "name that list here with --abbreviations" in said
    assert main(["check", str(export), "--style", "sbl-v2", *added]) == 0
    assert "abbreviation" not in capsys.readouterr().out
    assert (
        main(
            ["preview", str(export), "meeks_man_1972", "tacitus_annales", *added, "--style=sbl-v2"]
        )
        == 0
    )
    said = capsys.readouterr().out
    assert "JBL 91.1" in said
    assert "Tacitus, Ann." in said
