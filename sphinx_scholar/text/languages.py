"""Languages under the names that babel and polyglossia have for them."""

from __future__ import annotations

import re
from functools import lru_cache

LANGUAGES = {
    "greek": "grc", "ancientgreek": "grc", "polutonikogreek": "grc", "hebrew": "he",
    "aramaic": "he", "arabic": "ar", "syriac": "syc", "coptic": "cop", "latin": "la",
    "english": "en", "american": "en-US", "british": "en-GB", "german": "de", "ngerman": "de",
    "french": "fr", "italian": "it", "spanish": "es", "dutch": "nl", "russian": "ru",
    "portuguese": "pt", "polish": "pl", "swedish": "sv", "danish": "da", "ukrainian": "uk",
    "austrian": "de-AT", "naustrian": "de-AT", "swissgerman": "de-CH", "nswissgerman": "de-CH",
    "USenglish": "en-US", "UKenglish": "en-GB", "francais": "fr", "frenchb": "fr",
}  # fmt: skip
#: The marks of `\foreignquote`, where they are not “ and ”.
FOREIGN_QUOTES = {
    "de": ("„", "“"), "de-AT": ("„", "“"), "en-GB": ("‘", "’"), "fr": ("«\u202f", "\u202f»"),
    **dict.fromkeys(("de-CH", "it", "es", "pt", "ru", "uk", "grc"), ("«", "»")),
}  # fmt: skip


def language_tag(name: str) -> str:
    """The tag for babel's name of a language, or for a tag; nothing for an unknown name."""
    name = name.strip()
    is_tag = re.fullmatch("[a-z]{2,3}(?:-[A-Za-z]{2,4})?", name)
    return LANGUAGES.get(name) or LANGUAGES.get(name.lower(), name * bool(is_tag))


@lru_cache(maxsize=256)
def is_german(language: str) -> bool:
    """Whether a tag, or a name as babel or a catalogue has it, means German."""
    name = language_tag(language) or language.lower()
    return re.split("[-_]", name)[0] in ("de", "deu", "ger", "deutsch")
