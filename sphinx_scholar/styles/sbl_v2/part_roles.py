"""What `citeauthor`, `citetitle`, `citecollection` and their kin print in this style."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sphinx_scholar.database.entry import Entry
from sphinx_scholar.database.model import ANCIENT_TYPES
from sphinx_scholar.database.values.names import Name
from sphinx_scholar.engine.citations import Command
from sphinx_scholar.engine.positions import Cited
from sphinx_scholar.engine.styling.labels import shown_names
from sphinx_scholar.styles.standard.names import Order
from sphinx_scholar.text.rich import Text

if TYPE_CHECKING:
    from sphinx_scholar.styles.sbl_v2 import SBLv2


def named_authors(style: SBLv2, command: Command, cited: Cited) -> Text:
    """The authors for `citeauthor`: the full name once, and then the surname.

    That is SBL's ruling on modern authors' names. An ancient author has only the one name.
    """
    work = cited.work.lead
    if command is Command.CITEFULLAUTHOR or work.type in ANCIENT_TYPES:
        return style.names(work, style.head_names(work))
    names, people = style.head_names(work), shown_people(style, work)
    is_known = [name.identity in cited.position.named for name in people]
    if command is Command.CITESHORTAUTHOR or all(is_known):
        return style.surnames(work)
    written = [
        style.name(work, name, Order.FAMILY_ONLY if known else Order.GIVEN_FIRST)
        for name, known in zip(people, is_known, strict=True)
    ]
    more = names.others or len(people) < len(names)
    return style.name_list(written, Order.GIVEN_FIRST, more=more)


def shown_people(style: SBLv2, work: Entry) -> tuple[Name, ...]:
    """Those at the work's head who do not vanish in "et al."."""
    names = style.head_names(work)
    most, least = (int(style.option(f"{end}citenames", work)) for end in ("max", "min"))
    return names.people[: shown_names(names, most, least)]
