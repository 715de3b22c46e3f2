"""The text of a file, however it was saved."""

from __future__ import annotations

import codecs
import re
import unicodedata
from contextlib import suppress
from pathlib import Path

from sphinx_scholar.database.bib.scanning import BibRecord, FileOutline, scan
from sphinx_scholar.database.problems import Place, Problem, Problems, ScholarError, Topic
from sphinx_scholar.text.characters import without_controls
from sphinx_scholar.text.patterns import lazy_pattern

MAX_FILE_BYTES = 50_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_HEADER = re.compile(rb"(?im)^%?[ \t]*(?:!TeX +)?encoding[ \t]*[:=][ \t]*([\w-]+)")
_JAVA_NAMES = {"macroman": "mac-roman", "x-macroman": "mac-roman"}
_STRAY_BYTE = lazy_pattern("[\udc80-\udcff]")


class Files:
    """Reads each file once, so that its digest and its entries come from the same bytes, even
    while Zotero is writing it."""

    def __init__(self) -> None:
        self._read: dict[Path, bytes] = {}
        #: By its path: where a file's records lie. Whoever knows that the files are unchanged may
        #: keep this for the next time.
        self.outlines: dict[str, FileOutline] = {}
        #: The libraries that were read as text, with whether the file is just that text in UTF-8.
        self._is_plain: dict[str, bool] = {}

    def data(self, path: Path) -> bytes:
        if path not in self._read:
            self._read[path] = _read_bytes(path)
        return self._read[path]

    def text(self, path: Path, encoding: str | None, problems: Problems) -> str:
        """Return a file's text with composed accents, plain line ends and no control characters.

        The encoding is detected if none is given.
        """
        data = self.data(path)
        if encoding and path.suffix.lower() in (".json", ".yaml", ".yml") and _is_utf8(data):
            encoding = None  # which is meant for an older .bib file beside it
        return _tidied(_decode(data, path, encoding, problems))

    def library(self, path: Path, encoding: str | None, problems: Problems) -> str | bytes:
        """Return a library's text, or the bytes of a `.bib` file whose outline counts in them."""
        data, outline = self.data(path), self.outlines.get(str(path))
        if outline and outline.counts_bytes:
            return data
        text = self.text(path, encoding, problems)
        if not outline:
            self._is_plain[str(path)] = not encoding and text.encode(errors="replace") == data
        return text

    def records(self, text: str | bytes, path: str) -> list[BibRecord]:
        """Return the records of a `.bib` file, from what `library` has returned."""
        if outline := self.outlines.get(path):
            return outline.records(text, path)
        assert isinstance(text, str)
        if (found := list(scan(text, path))) and path in self._is_plain:
            self.outlines[path] = FileOutline.of(found, counts_bytes=self._is_plain[path])
        return found

    def forget(self) -> None:
        self._read.clear()


def _tidied(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", without_controls(text.replace("\ufeff", "")))


def _read_bytes(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_FILE_BYTES:
            raise ScholarError(
                f"{path} has {size:,} bytes, and the limit is {MAX_FILE_BYTES:,}. "
                f"Split it, or export it without abstracts and attachments."
            )
        return path.read_bytes()
    except FileNotFoundError:
        raise ScholarError(f"The bibliography file {path} does not exist.") from None
    except OSError as error:
        raise ScholarError(f"Cannot read the bibliography file {path}: {error.strerror}.") from None


def detected_text(data: bytes) -> str:
    """Decode a text in UTF-8, UTF-16 or Windows-1252, without a message."""
    return _decode(data, Path(), None, Problems()).removeprefix("\ufeff")


def _decode(data: bytes, path: Path, encoding: str | None, problems: Problems) -> str:
    chosen = _marked_encoding(data) or encoding or _declared_encoding(data)
    try:
        if chosen and (encoding or codecs.lookup(chosen).name != "utf-8"):
            return data.decode(chosen)
    except LookupError:
        raise ScholarError(f"bibtex_encoding names an unknown encoding: '{chosen}'.") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        message = f"this is not {chosen}; set bibtex_encoding to what the file was saved in"
        problems.add(Problem(Place(str(path), line), Topic.ENCODING, message))
        if _marked_encoding(data):
            return data.decode(chosen or "utf-8", "replace")
    # Byte by byte, because a file of many years may be UTF-8 with a few older entries pasted in.
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    text = data.decode("utf-8", "surrogateescape")
    if stray := _STRAY_BYTE.search(text):
        place = Place(str(path), text.count("\n", 0, stray.start()) + 1)
        message = "not UTF-8, so read as Windows-1252; set bibtex_encoding if accents look wrong"
        problems.add(Problem(place, Topic.ENCODING, message, is_notice=True))
        text = text.translate(
            {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
        )
    return text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    if start.count(0) > len(start) // 4:
        return "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    return None


def _declared_encoding(data: bytes) -> str | None:
    """Return the encoding in JabRef's header, unless the file has since been saved as UTF-8."""
    header = _HEADER.search(data[:1000].partition(b"@")[0])
    if header is None or _is_utf8(data):
        return None
    name = header[1].decode().lower()
    try:
        return codecs.lookup(_JAVA_NAMES.get(name, name)).name
    except LookupError:
        return None


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True
