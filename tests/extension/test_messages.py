import re

import pytest
from sphinx.errors import ConfigError


def test_an_unknown_key_warns_shows_and_lets_the_build_go_on(book):
    book.document("index", "One\ntwo :autocite:`dodd` and\nthree :autocite:`[5]{Dodd}`.")
    page = book.build(warns=True).page()
    assert (
        "index.rst:6: WARNING: no entry has the key 'Dodd'. Did you mean 'dodd'?" in book.warnings
    )
    assert book.warnings.rstrip().endswith("[scholar.key]")
    assert page.notes[1] == "[Dodd?], 5."
    book.configure(suppress_warnings=["scholar.key"]).build()


def test_an_unclosed_bracket_shows_the_accepted_forms(book):
    page = book.document("index", "Text :autocite:`[12{dodd}`.").build(warns=True).page()
    assert "index.rst:4:" in book.warnings
    assert "`[See][12]{key}`" in book.warnings
    assert page.paragraphs == ["Text [[12{dodd}?]."]


def test_a_fault_counts_only_in_a_cited_entry(book):
    book.write("works.bib", "@book{good, title={Good}}\n@book{bad,\n title={Open {brace},\n}\n")
    book.document("index", "A :autocite:`good`.").build()
    book.document("index", "A :autocite:`bad`.").build(warns=True)
    assert "works.bib:2: WARNING: entry 'bad'" in book.warnings


@pytest.mark.parametrize(
    ("directive", "message"),
    [
        ("printbiblist:: abbreviation", "Did you mean 'abbreviations'?"),
        ("printbibliography::\n   :scope: chaptr", "Did you mean 'chapter'?"),
        ("printbibliography::\n   :dashed: perhaps", "the option 'dashed' cannot be 'perhaps'"),
    ],
)
def test_a_wrong_list_warns_and_still_prints(book, directive, message):
    book.document("index", f":nocite:`meeks`\n\n.. {directive}").build(warns=True)
    assert "index.rst:6:" in book.warnings
    assert message in book.warnings
    assert book.page().entries


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"scholar_style": "slb"}, "Did you mean 'sbl'"),
        ({"scholar_options": {"ibidtraker": True}}, "Did you mean 'ibidtracker'"),
        ({"scholar_options": {"ibidtracker": "constrit"}}, "Did you mean 'constrict'"),
        ({"scholar_type_options": {"book": {"shorthnd": "intro"}}}, "Did you mean 'shorthand'"),
        ({"scholar_type_options": {"bok": {"shorthand": "intro"}}}, "Did you mean 'book'"),
        ({"scholar_options": ["ibidtracker"]}, "must be a dictionary"),
        ({"scholar_strings": {"ibiden": "ivi"}}, "Did you mean 'ibidem'"),
        ({"scholar_citereset": "chapters"}, "Did you mean 'chapter'"),
        ({"scholar_notes": "endnote"}, "Did you mean 'endnotes'"),
        ({"bibtex_bibfiles": ["gone.bib"]}, "gone.bib does not exist"),
        ({"bibtex_bibfiles": [3]}, "list of file names"),
        ({"bibtex_encoding": "utf-9"}, "unknown encoding"),
    ],
)
def test_a_wrong_setting_stops_the_build(book, settings, message):
    with pytest.raises(ConfigError, match=message):
        book.configure(**settings).document("index").build()


def test_sphinxs_command_shows_no_traceback(book):
    done = book.configure(bibtex_bibfiles=["gone.bib"]).document("index").command()
    assert done.returncode == 2
    assert re.match(r"sphinx-scholar: error: \S+conf.py:\d+: The bibliography file", done.stderr)
    assert done.stderr.count("\n") == 1


def test_notices_do_not_fail_a_strict_build(book):
    (book.source / "works.bib").write_bytes("@book{a, title={Größe}}".encode("cp1252"))
    page = book.one_page("A :autocite:`a`.", language="nl")
    assert page.notes == ["Größe."]
    assert book.status.count("no strings for the language 'nl'") == 1
    assert "bibtex_encoding" in book.status


def test_text_stays_text(book):
    book.write("works.bib", "@online{a, title={<script>x</script>}, url={javascript:alert(1)}}")
    book.document("index", "A :autocite:`[<b>]{a}`.\n\n.. printbibliography::").build(warns=True)
    page = book.page()
    assert "<script>x</script>" in page.notes[0]
    assert not page.select("script, b, a[href^=javascript]")
    assert "<script>" not in (book.out / "_static" / "scholar-previews.js").read_text()


def test_reading_and_resolving_show_in_the_progress_lines(book):
    book.one_page("A :autocite:`dodd`.")
    assert "reading bibliography files... done" in book.status
    assert "resolving citations... done" in book.status


@pytest.mark.parametrize("style", ["philosophy-classic", "apa.csl"])
def test_another_styles_settings_are_passed_over_with_a_notice(book, style):
    book.configure(scholar_options={"citepages": "omit"}, scholar_style=style)
    assert "Dodd" in book.one_page(":autocite:`dodd`").paragraphs[0]
    assert "'citepages': 'omit' is for sbl, sbl-v2, so this style passes over it" in book.status


def test_an_option_that_no_style_has_stops_the_build(book):
    book.configure(scholar_options={"citepagez": "omit"}, scholar_style="philosophy-classic")
    done = book.document("index").command()
    assert done.returncode
    assert "citepagez" in done.stderr
