"""What the author adds to an exported entry, in a file that outlives the export."""

from __future__ import annotations

from sphinx_scholar.database.draft import Draft


def amend(draft: Draft, amendment: Draft) -> None:
    """Apply an amendment to a draft.

    Its type and fields win, and an empty field removes one. `options` and `ids` add up.
    """
    draft.type = amendment.type or draft.type
    for name, found in amendment.fields.items():
        if name in ("options", "ids") and found.raw and draft.has(name):
            found = found._replace(raw=f"{draft.raw(name)},{found.raw}")
        draft.settle(name, found)
