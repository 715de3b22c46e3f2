"""The resolved tree as a `Manuscript`. `layout.py` walks the book, and calls on all the others."""
