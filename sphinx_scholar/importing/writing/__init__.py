"""Writing a chapter in Markdown or reStructuredText, as an author would type it.

Pandoc has no writer for MyST, and its reStructuredText has escapes and drawn tables throughout.
"""
