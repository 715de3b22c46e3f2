project = "Places"
author = "The sphinx-scholar developers"
copyright = "2026"
version = "1"
extensions = ["sphinx_scholar"]
bibtex_bibfiles = ["works.bib"]
latex_documents = [("index", "book.tex", project, author, "manual")]
latex_use_xindy = False
