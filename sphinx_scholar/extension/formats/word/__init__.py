"""Word, by way of Pandoc.

`content.py` makes plain nodes of citations and lists. `layout.py`, `blocks.py` and `inlines.py`
turn the whole tree into Pandoc's JSON, `pandoc.py` has Pandoc write it, and `package/` adds
what Pandoc has no element for.
"""
