"""An English title of a `.bib` file in sentence case, which is how CSL styles expect it."""

from __future__ import annotations

import re

from sphinx_scholar.text.rich import OPENERS, Kind, Text

#: "Near East" counts as one word: no style would give a preposition its capital back.
_WORD_OR_STOP = re.compile(r"Near East\w*|[^\W_][\w\u0300-\u036f’]*|[:.?!](?=\s|$)")


def sentence_case(title: Text) -> Text:
    """Only a word like "This" loses its capital, and none that braces or a command enclose. A
    single letter is an initial or a number."""
    starts_sentence = True

    def changed(found: re.Match[str]) -> str:
        nonlocal starts_sentence
        word, keeps, starts_sentence = found[0], starts_sentence, found[0] in ":.?!"
        if keeps:
            return word[0].title() + word[1:] if word.islower() else word
        is_letter = len(word) == 1 and (word != "A" or found.string.startswith(".", found.end()))
        return word.lower() if word[1:] == word[1:].lower() and not is_letter else word

    tokens = list(title.tokens)
    spans: list[bool] = []  # for each open one, whether it is only typed quotation marks
    for place, token in enumerate(tokens):
        if not isinstance(token, str):
            if token.kind in OPENERS:
                spans.append(token.kind is Kind.QUOTE and bool(token.value))
            elif token.kind is Kind.END:
                spans.pop()
        elif all(spans):
            tokens[place] = _WORD_OR_STOP.sub(changed, token)
        else:
            starts_sentence = False
    return Text(tuple(tokens))
