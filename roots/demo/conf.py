project = "Reading with Care"
author = "The sphinx-scholar developers"
copyright = "2026, the sphinx-scholar developers"
version = "1"

extensions = ["sphinx_scholar"]
bibtex_bibfiles = ["works.bib"]
scholar_style = "sbl-v2"
scholar_options = {"ibidtracker": "constrict", "backref": True}
scholar_find_passages = True

html_theme = "scholar"
html_title = project

scholar_paper = "6in x 9in"
scholar_font_size = "11pt"
epub_basename = "demo"  # the name of the PDF and of the Word file too
