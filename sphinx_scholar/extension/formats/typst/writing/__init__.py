"""The resolved tree as a `Typescript`. `layout.py` walks the book, and calls on all the others."""
