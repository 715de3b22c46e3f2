"""Whether the author's words need a citation to go on. The phrases are model-written."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sphinx_scholar.locales import Locale

UNFINISHED = {
    "en": """Quoted in|As argued by|The standard edition remains|For another view, see now|Thus:
        |I owe this point to|On the tax, see most recently|Similarly|So also|Pace|But note|Trans.
        |The fullest treatment is still|Against this,|We follow|E.g.|He errs. Repr. in|Zit. nach""",
    "de": """Zit. nach|Vgl. dazu ausführlich|So schon|Anders|Einen Überblick bietet|Zur Datierung
        |Dagegen argumentiert|Hierzu und zum Folgenden|Ediert bei|Die Zahlen nennt|A. A.
        |Das Zitat stammt aus|Er nimmt Bezug auf""",
    "fr": "Cité par|Voir aussi|D’après|Comme l’a montré|On se reportera à|Cf. en dernier lieu",
    "it": "Citato in|Cfr. anche|Si veda ora|Come ha mostrato|Sul punto|Secondo|Trad. it.",
    "es": "Citado en|Véase también|Según|Como señala|Remito a|El mejor estudio es",
}
FINISHED = {
    "en": """The road was closed|He errs.|The tax rose sharply|He calls it “realized”|Ibid.
        |It was sent to the Holy See|This is not so|He never gave in|See how the price fell
        |So Pliny et al.|Is it so?""",
    "de": """Das ist falsch|Die Steuer wurde 1450 erhöht|Müller irrt|Der Rat stimmte zu
        |Er nimmt ein späteres Datum an|Zur Messe kamen viele Händler""",
    "fr": "La route était fermée|Pour Pline, le sel est un remède",
    "it": "La strada era chiusa|La lettera è perduta",
    "es": "El camino estaba cerrado|Se equivoca",
}


def rows(table):
    return [(name, each.strip()) for name, phrases in table.items() for each in phrases.split("|")]


@pytest.mark.parametrize(("language", "text"), rows(UNFINISHED))
def test_words_that_run_into_a_citation(language, text):
    assert Locale(language).prose.runs_into_citation(text)


@pytest.mark.parametrize(("language", "text"), rows(FINISHED))
def test_words_that_can_do_without_it(language, text):
    assert not Locale(language).prose.runs_into_citation(text)


@pytest.mark.parametrize(("language", "text"), [("en", "Note that"), ("de", "Das geht aus")])
def test_words_that_run_on_only_if_more_follows(language, text):
    prose = Locale(language).prose
    assert prose.runs_into_citation(text, words_follow=True)
    assert not prose.runs_into_citation(text)


@given(st.text("aAzn. ,;:()’'?\n"), st.sampled_from(sorted(UNFINISHED)))
def test_a_comma_leads_on_and_a_new_sentence_forgets_the_last(text, language):
    prose = Locale(language).prose
    assert prose.runs_into_citation(f"{text},")
    assert prose.runs_into_citation(f"{text} Really? Cf.")
    assert not prose.runs_into_citation(f"{text} Really?")
