"""The PDF without TeX, by way of Typst.

`content.py` prepares the citations. `writing/` turns the whole tree into the parts of Typst's
source, which `parts.py` defines, with the functions of `design.typ`. `setting/` has Typst set
those, and mends what falls on a wrong page.
"""
