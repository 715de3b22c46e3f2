"""Short forms of a title."""

from __future__ import annotations

from sphinx_scholar.text.patterns import lazy_pattern
from sphinx_scholar.text.rich import END, OPENERS, Kind, Text, concat

_COLON = lazy_pattern(r":\s")
_ARTICLE = lazy_pattern(r"^(?:The|An?) ")


def before_colon(text: Text, *, keeps_numbers: bool = True) -> Text:
    """Return a title without its subtitle. With `keeps_numbers`, "Psalms I: 1–50" stays whole."""
    spans: list[Kind] = []
    in_quotes = False
    for place, token in enumerate(text.tokens):
        if not isinstance(token, str):
            spans = [*spans, token.kind] if token.kind in OPENERS else spans
            spans = spans[:-1] if token.kind is Kind.END else spans
            in_quotes = token.kind is Kind.TYPED_OPEN or (
                in_quotes and token.kind is not Kind.TYPED_CLOSE
            )
        elif spans in ([], [Kind.LANGUAGE]) and not in_quotes and _COLON.search(token):
            start, rest = _COLON.split(token, maxsplit=1)
            start = start.rstrip()
            subtitle = rest + str(Text(text.tokens[place + 1 :]))
            is_subtitle = not keeps_numbers or any(char.isalpha() for char in subtitle)
            if is_subtitle and (place > len(spans) or start):
                return concat(Text(text.tokens[:place]), start, Text((END,) * len(spans)))
            break
    return text


def without_article(text: Text) -> Text:
    """Return an English title without the "The", "A" or "An" at its start."""
    for place, token in enumerate(text.tokens):
        if isinstance(token, str):
            rest = _ARTICLE.sub("", token)
            return concat(Text(text.tokens[:place]), rest, Text(text.tokens[place + 1 :]))
        if token.kind is not Kind.LANGUAGE:
            break
    return text
