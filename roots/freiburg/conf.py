project = "Karl der Große und sein Biograph"
author = "Die Entwickler von sphinx-scholar"
copyright = "2026, die Entwickler von sphinx-scholar"
version = "1"
language = "de"

extensions = ["sphinx_scholar"]
bibtex_bibfiles = ["werke.bib"]
scholar_style = "geschichtsfrkl"
scholar_options = {"fnverweise": True, "jahrkeineklammern": True}
scholar_citereset = "none"

html_title = project
latex_documents = [("index", "freiburg.tex", project, author, "manual")]
latex_elements = {
    "papersize": "a5paper",
    "extraclassoptions": "openany",
    "sphinxsetup": r"hmargin=2cm, TitleColor={rgb}{0,0,0}, InnerLinkColor={rgb}{0,0,0}",
    "fncychap": "",
    "preamble": r"\scholarbookdesign",
}
