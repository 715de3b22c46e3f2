"""The finished book as a tree of nodes that say what each thing is, and not how it looks.

`nodes.py` has the vocabulary. `filling.py` puts citations, notes and lists in the places of their
placeholders, `matter.py` adds the book's divisions, and `numbers.py` its numbers. Nothing here
knows a format: it reads only the `Medium`.
"""
