"""Languages under the names that babel and polyglossia have for them."""

from __future__ import annotations

import re
from difflib import get_close_matches
from functools import cache, lru_cache

import babel

from sphinx_scholar.text.patterns import lazy_pattern

LANGUAGES = {
    "greek": "grc", "ancientgreek": "grc", "polutonikogreek": "grc", "hebrew": "he",
    "aramaic": "he", "arabic": "ar", "syriac": "syc", "coptic": "cop", "latin": "la",
    "english": "en", "american": "en-US", "british": "en-GB", "german": "de", "ngerman": "de",
    "french": "fr", "italian": "it", "spanish": "es", "dutch": "nl", "russian": "ru",
    "portuguese": "pt", "polish": "pl", "swedish": "sv", "danish": "da", "ukrainian": "uk",
    "austrian": "de-AT", "naustrian": "de-AT", "swissgerman": "de-CH", "nswissgerman": "de-CH",
    "USenglish": "en-US", "UKenglish": "en-GB", "francais": "fr", "frenchb": "fr",
}  # fmt: skip
#: Those, more of babel's, and the languages' own names, in small letters.
_BABEL = {name.lower(): tag for name, tag in LANGUAGES.items()} | {
    "canadian": "en-CA", "australian": "en-AU", "newzealand": "en-NZ", "canadien": "fr-CA",
    "brazil": "pt-BR", "brazilian": "pt-BR", "magyar": "hu", "norsk": "nb", "nynorsk": "nn",
    "slovene": "sl", "farsi": "fa", "deutsch": "de", "englisch": "en", "français": "fr",
    "anglais": "en", "italiano": "it", "inglese": "en", "español": "es", "inglés": "en",
    "nederlands": "nl",
}  # fmt: skip
#: TeX's hyphenation patterns, where they do not go by the language's English name.
_PATTERNS = {
    "de": "ngerman", "grc": "ancientgreek", "el": "monogreek", "nb": "bokmal", "no": "bokmal",
    "nn": "nynorsk", **dict.fromkeys(("en-GB", "en-AU", "en-NZ", "en-IE"), "ukenglish"),
}  # fmt: skip
_TAG = lazy_pattern(
    "(?i)[a-z]{2,3}(?:[-_](?:[a-z]{2}|[a-z0-9]{4,8}|[0-9]{3}|x[-_][a-z]{1,8})){0,4}", re.A
)
_NO_LANGUAGE = ("und", "mul", "zxx")
#: The marks of `\foreignquote`, where they are not “ and ”.
FOREIGN_QUOTES = {
    "de": ("„", "“"), "de-AT": ("„", "“"), "en-GB": ("‘", "’"), "fr": ("«\u202f", "\u202f»"),
    **dict.fromkeys(("de-CH", "it", "es", "pt", "ru", "uk", "grc"), ("«", "»")),
}  # fmt: skip


def base_language(tag: str) -> str:
    """Return a tag without its region, such as `de` for `de-AT` or `de_AT`."""
    return tag.partition("-")[0].partition("_")[0]


def bcp47(language: str) -> str:
    """Return Sphinx's name for a language, such as `en_GB` or `sr@latin`, as the web has it."""
    return language.replace("_", "-").replace("@latin", "-Latn")


def language_tag(name: str) -> str:
    """Return the tag for babel's name of a language, a tag as it is, and "" for anything else."""
    name = name.strip()
    is_tag = re.fullmatch("[a-z]{2,3}(?:-[A-Za-z]{2,4})?", name)
    return LANGUAGES.get(name) or LANGUAGES.get(name.lower(), name if is_tag else "")


@lru_cache(maxsize=256)
def stated_language(name: str) -> str:
    """Return the tag for a language as a database has it: `ngerman`, `de-DE`, `ger`, `Deutsch`."""
    if not (name := name.strip().lower().removeprefix("lang")):
        return ""
    if code := re.fullmatch("([a-z]{2,3})(?:[-_]([a-z]{2})|[-_][a-z0-9-]+)?", name):
        language = babel.core.get_global("language_aliases").get(code[1], code[1])[:3].rstrip("_")
        if language in _english_names().values():
            return f"{language}-{code[2].upper()}" if code[2] else str(language)
    return _BABEL.get(name) or _english_names().get(name.partition(" (")[0], "")


@lru_cache(maxsize=256)
def patterns_for(tag: str) -> str:
    """Return the name of a language's hyphenation patterns in TeX."""
    language = base_language(tag)
    name = _PATTERNS.get(bcp47(tag)) or _PATTERNS.get(language)
    return name or re.sub("[^a-z]", "", babel.Locale("en").languages.get(language, "").lower())


@cache
def _english_names() -> dict[str, str]:
    names = babel.Locale("en").languages.items()
    return {name.lower(): tag for tag, name in names if tag.isalpha() and tag not in _NO_LANGUAGE}


@lru_cache(maxsize=256)
def is_german(language: str) -> bool:
    """Return whether a tag, or a name as babel or a catalogue has it, means German."""
    name = language_tag(language) or language.lower()
    return base_language(name) in ("de", "deu", "ger", "deutsch")


@lru_cache(maxsize=256)
def standard_tag(typed: str) -> str:
    """Return a tag in its standard form, such as `en-GB` for `en_gb`, or "" if it is no tag."""
    import langcodes  # slow to load, and most books state no language

    if not (_TAG.fullmatch(typed) and langcodes.tag_is_valid(typed)):
        return ""
    tag = langcodes.standardize_tag(typed)
    # Unicode would replace some tags by those of other languages, as Filipino's for Tagalog's.
    return typed if re.fullmatch("[a-z]{2}", typed) and len(base_language(tag)) > 2 else tag


def nearest_tag(typed: str) -> str:
    """Return the tag that an author may have meant by a name, a country's code or a slip."""
    import langcodes

    typed = typed.strip().lower()[:50]
    first = re.split(r"[\W_]", typed)[0]
    if found := stated_language(typed) or standard_tag(first) or stated_language(first):
        return found
    if re.fullmatch("[a-z]{2}", first) and langcodes.tag_is_valid(country := f"und-{first}"):
        likely = langcodes.Language.get(country).maximize().language
        if likely and likely != "en":  # which is also the guess for no country at all
            return likely
    known = {**_english_names(), **_BABEL, **{tag.lower(): tag for tag in _BABEL.values()}}
    return "".join(known[name] for name in get_close_matches(typed, known, 1, 0.5))


def unknown_tag(typed: str) -> str:
    """Return the message for what is no language tag."""
    near = nearest_tag(typed)
    hint = f" Did you mean '{near}'?" if near else " A tag looks like 'de', 'en-GB' or 'grc'."
    return f"'{typed[:50]}' is not the tag of a language.{hint}"


def unless_same(tag: str, around: str) -> str:
    """Return a tag, or "" if it says no more than the one around it, as `en` in `en_GB`."""
    return "" if f"{bcp47(around)}-".lower().startswith(f"{tag}-".lower()) else tag
