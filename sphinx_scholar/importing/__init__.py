"""Making a book of a manuscript in LaTeX, Word or Pandoc's Markdown.

A reader for each source ends in the tree of `model/`. `book/` divides that into chapters and gives
it its settings, and `writing/` spells it in Markdown or reStructuredText. `remarks/` is the way
back, from a returned Word file to the lines of the book.
"""
