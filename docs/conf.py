import sys
from pathlib import Path

from sphinx_scholar import __version__

sys.path.insert(0, str(Path(__file__).parent))

project = html_title = "sphinx-scholar"
author = "The sphinx-scholar developers"
copyright = "2026, the sphinx-scholar developers"
version = release = __version__

extensions = ["sphinx_scholar", "printed"]
bibtex_bibfiles = ["examples.bib", "zotero.bib"]
scholar_abbreviations = ["journals.csv"]
scholar_style = "sbl-v2"
scholar_options = {"titlecase": True, "yearonly": True, "preferdoi": True}
highlight_language = "text"

html_theme = "furo"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
