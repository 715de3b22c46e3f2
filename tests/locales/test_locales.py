from pathlib import Path

import pytest

from sphinx_scholar import locales
from sphinx_scholar.locales import Locale, closest_language, read_data
from sphinx_scholar.text.rich import words

FOLDER = Path(locales.__file__).parent


@pytest.mark.parametrize(
    ("code", "language"),
    [("de-AT", "de"), ("en-gb", "en_GB"), ("en_AU", "en_GB"), ("en_US", "en"), ("nl", None)],
)
def test_the_closest_language(code, language):
    assert closest_language(code) == language


@pytest.mark.parametrize("language", ["de", "it", "fr", "es"])
def test_no_language_has_a_string_that_english_lacks(language):
    own, english = (read_data(FOLDER / f"{name}.toml") for name in (language, "en"))
    assert own["strings"].keys() <= english["strings"].keys()
    assert own.keys() - {"inherits"} <= english.keys()


def test_the_authors_strings_beat_the_styles_which_beat_the_languages():
    style = {"de": {"strings": {"editor": "Hg.", "page": "Seite"}}}
    locale = Locale("de", [style], {"page": ["lang", "kurz"]})
    assert [str(locale.term(name)) for name in ("and", "editor", "page")] == ["und", "Hg.", "kurz"]
    assert str(locale.term("page", long=True)) == "lang"


@pytest.mark.parametrize(
    ("language", "expected"),
    [("en", "1st 2nd 3rd 11th 22nd"), ("de", "1. 2. 3. 11. 22."), ("fr", "1re 2e 3e 11e 22e")],
)
def test_ordinals(language, expected):
    assert " ".join(str(Locale(language).ordinal(n)) for n in (1, 2, 3, 11, 22)) == expected


def test_french_elides_before_a_vowel():
    phrases = (Locale("fr").before(words("préface de"), words(n)) for n in ("Émile", "Paul"))
    assert list(map(str, phrases)) == ["préface d’Émile", "préface de Paul"]
