"""A document's characters: its encoding, and the control characters that were pasted into it.

A document that is not saved as UTF-8 gets a warning, and is read as a `.bib` file would be.
"""

from __future__ import annotations

import codecs
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from sphinx_scholar.database.files import detected_text
from sphinx_scholar.database.problems import ScholarError, Topic
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.sphinx_internals import reading_settings
from sphinx_scholar.extension.stopping import stop
from sphinx_scholar.text.characters import without_controls

_DETECTED = "sphinx_scholar_detected"


def check_encodings(app: Sphinx, env: BuildEnvironment, docnames: Sequence[str]) -> None:
    settings = reading_settings(env)
    encoding = settings["input_encoding"]
    is_utf8 = codecs.lookup(encoding).name.startswith("utf-8")
    for path in (Path(env.doc2path(name)) for name in docnames):
        try:
            text = path.read_bytes().decode(encoding)
            if is_utf8 and text != without_controls(text):
                # docutils 0.20 would make some of them ends of lines, before any event.
                _read_with_our_codec(settings)
        except OSError:
            continue  # Sphinx has its own message
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            place = f"{path}:{line}"
            if not is_utf8:
                stop(ScholarError(f"{place}: this is not {encoding}, which source_encoding names."))
            is_wide = error.object.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            guess = "UTF-16" if is_wide else "Windows-1252"
            warn(Topic.ENCODING, place, f"not UTF-8, so read as {guess}; save the file as UTF-8.")
            _read_with_our_codec(settings)


def _read_with_our_codec(settings: dict[str, Any]) -> None:
    _register_codec()
    settings["input_encoding"] = _DETECTED


def replace_controls(app: Sphinx, *arguments: Any) -> None:
    """Put spaces for the control characters in a document or an included file.

    Both of Sphinx's events for that have the text in a list, as their last argument.
    """
    arguments[-1][0] = without_controls(arguments[-1][0])


def _decode(data: Any, errors: str = "strict") -> tuple[str, int]:
    return without_controls(detected_text(bytes(data))), len(data)


class _Decoder(codecs.BufferedIncrementalDecoder):
    def _buffer_decode(self, data: Any, errors: str, final: bool) -> tuple[str, int]:
        return _decode(data) if final else ("", 0)


@cache
def _register_codec() -> None:
    """Register an encoding that detects the real one, and gives no control characters.

    Sphinx reads a document itself, and takes only the name of an encoding.
    """
    info = codecs.CodecInfo(
        codecs.utf_8_encode, _decode, incrementaldecoder=_Decoder, name=_DETECTED
    )
    codecs.register({_DETECTED: info}.get)
