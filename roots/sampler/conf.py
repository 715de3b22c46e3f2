project = "Sampler"
author = "The sphinx-scholar developers"
copyright = "2026"
version = "1"

extensions = ["sphinx_scholar"]
bibtex_bibfiles = ["works.bib"]
scholar_options = {"ibidtracker": "constrict", "backref": True, "indexing": "cite"}
scholar_publication = {"publisher": "Tern", "year": 2026}
scholar_editors = [author]
numfig = True

latex_engine = "lualatex"
latex_documents = [("index", "sampler.tex", project, author, "manual")]
latex_use_xindy = False
latex_elements = {"preamble": r"\scholarbookdesign"}
