"""Pandoc's tree as typed values, with the elements that a scholarly book adds to it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto


class Sort(Enum):
    """What an element is. The comments say what its `text`, `options` and `children` hold."""

    TEXT = auto()
    EMPHASIS = auto()
    STRONG = auto()
    SMALL_CAPITALS = auto()
    SUPERSCRIPT = auto()
    SUBSCRIPT = auto()
    LANGUAGE = auto()  # text: the tag
    LINK = auto()  # text: the address
    CODE = auto()
    FORMULA = auto()
    LINE_BREAK = auto()
    PICTURE = auto()  # text: its path in the book; options: alt, width
    NOTE = auto()  # children: blocks
    CITATION = auto()  # text: the content of the role; options: role
    ROLE = auto()  # any other role, in the same way
    REFERENCE = auto()  # text: the label; options: form; children: what it printed, if known
    ANCHOR = auto()  # a spot that a reference can name; text: the number that it prints
    INDEX_ENTRY = auto()  # text: as in Sphinx's directive `index`
    COMMENT = auto()

    PARAGRAPH = auto()
    HEADING = auto()  # options: short
    CAPTION = auto()  # text: "figure" or "table"
    TERM = auto()
    QUOTATION = auto()
    VERSE = auto()  # children: a paragraph for each stanza
    BULLETS = auto()
    NUMBERED = auto()  # options: start, style
    DEFINITIONS = auto()  # children: items, each of which begins with a term
    ITEM = auto()
    TABLE = auto()  # options: header-rows
    ROW = auto()
    CELL = auto()
    FLOAT = auto()  # pictures or tables with their captions, in any order
    CAPTIONED = auto()  # children: a paragraph with the caption, and a picture or a table
    CODE_BLOCK = auto()  # options: language
    DISPLAY = auto()  # a formula on a line of its own
    RULE = auto()
    DIRECTIVE = auto()  # text: its name; options: its own, and "" for its argument
    MATTER = auto()  # the start of front matter or the like; text: as in `:matter:`
    GROUP = auto()  # gives way to its children


class ReferenceForm(StrEnum):
    """What a cross-reference prints of its target."""

    NUMBER = auto()  # "2.1"
    NAMED = auto()  # "Figure 2.1"
    TITLE = auto()
    PAGE = auto()
    OWN_WORDS = auto()


#: The levels of headings, as LaTeX counts them.
PART, CHAPTER = -1, 0
#: The level of a list's heading, which is that of the book's chapters, whatever theirs is.
TOP = -2
#: The option of a heading that has its number only if the manuscript asks for numbers.
IF_ASKED = "if-asked"
BLOCKS = frozenset(sort for sort in Sort if sort.value >= Sort.PARAGRAPH.value)
#: The inline elements that only give their children a look.
SPANS = frozenset(sort for sort in Sort if Sort.EMPHASIS.value <= sort.value <= Sort.LINK.value)
#: The blocks whose children are inline.
LINES = frozenset((Sort.PARAGRAPH, Sort.HEADING, Sort.CAPTION, Sort.TERM))


@dataclass(slots=True, eq=False)
class Element:
    sort: Sort
    children: list[Element] = field(default_factory=list)
    text: str = ""
    options: dict[str, str] = field(default_factory=dict)
    #: Where it stands in the manuscript, if a report may have to say so.
    place: str = ""
    #: Its label in the book.
    name: str = ""
    level: int = 0
    is_numbered: bool = False


def words(text: str) -> Element:
    return Element(Sort.TEXT, text=text)


def paragraph(*inlines: Element) -> Element:
    return Element(Sort.PARAGRAPH, list(inlines))


def role(name: str, content: str, sort: Sort = Sort.ROLE) -> Element:
    return Element(sort, text=content, options={"role": name})


def directive(name: str, argument: str = "", *blocks: Element, **options: str) -> Element:
    return Element(Sort.DIRECTIVE, list(blocks), name, {"": argument, **options})


def reference(label: str, form: ReferenceForm, place: str, *printed: Element) -> Element:
    return Element(Sort.REFERENCE, list(printed), label, {"form": form}, place)


def index_words(levels: Iterable[str]) -> str:
    """Return an entry with its subentries as Sphinx has it, which knows only two levels."""
    first, *below = [*filter(None, levels), ""]
    return "; ".join(filter(None, (first, ", ".join(filter(None, below)))))


def walk(elements: Iterable[Element], *, into_notes: bool = True) -> Iterator[Element]:
    """Yield the elements and all that they hold, in the order of reading."""
    pending = list(elements)[::-1]
    while pending:
        yield (element := pending.pop())
        if into_notes or element.sort is not Sort.NOTE:
            pending += reversed(element.children)


def plain_text(elements: Iterable[Element]) -> str:
    """Return the words of some elements on one line, without their notes."""
    pieces = (
        each.text if each.sort in (Sort.TEXT, Sort.CODE, Sort.FORMULA) else " "
        for each in walk(elements, into_notes=False)
        if each.sort in (Sort.TEXT, Sort.CODE, Sort.FORMULA, Sort.LINE_BREAK) or each.sort in BLOCKS
    )
    return " ".join("".join(pieces).split())
