"""Reading a Word file.

Pandoc reads its paragraphs, fonts, lists, tables, formulas and notes. It does not read languages,
cross-references, text boxes or the pages of a citation, so those become markers in the XML first.
"""
