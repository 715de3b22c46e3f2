"""A small library about salt, and a Markdown chapter that cites it."""

from support import CHICAGO

WORKS = r"""
@book{a, author = {Marsh, Edith}, title = {Salt Roads}, publisher = {Tern}, location = {Leeds},
  date = 1990}
@book{b, author = {Okafor, Paul}, title = {Brine}, publisher = {Gull}, location = {Lagos},
  date = 1985}
@article{c, author = {Reed, Tom and Ames, Ida}, title = {Why Pans?}, journaltitle = {Salt Studies},
  volume = 4, pages = {1--20}, date = 2001, doi = {10.1/pans}}
@incollection{d, author = {Jones, Ann}, title = {Wich Towns}, booktitle = {Cheshire},
  editor = {Lee, Bo}, publisher = {Tern}, location = {Leeds}, pages = {5--30}, date = 1995}
@book{v, author = {Kant, Immanuel}, title = {Schriften}, volume = 4, publisher = {Reimer},
  location = {Berlin}, date = 1911, langid = {german}}
@book{k, author = {Kant, Immanuel}, title = {Kritik der reinen Vernunft}, shorthand = {KrV},
  publisher = {Meiner}, location = {Hamburg}, date = 1998, langid = {german}}
@manuscript{m, title = {Salt Roll}, date = 1429, location = {Leeds}, library = {Minster},
  shortlibrary = {LM}, shelfmark = {MS 7}}
@book{bär, author = {Bär, Ute}, title = {Salz}, publisher = {Beck}, date = 1999, langid = {german}}
"""
MARSH = "Edith Marsh, Salt Roads (Tern, 1990)"
OKAFOR = "Paul Okafor, Brine (Gull, 1985)"


def chapter(book, text, style=CHICAGO, *, top="", warns=False, **settings):
    """The page of a book with Pandoc's syntax. `top` is its front matter."""
    book.configure(extensions=["myst_parser", "sphinx_scholar"], scholar_pandoc_syntax=True)
    book.configure(scholar_style=style, **settings).write("works.bib", WORKS)
    book.write("index.md", f"---\n{top}\n---\n" * bool(top) + f"# T\n\n{text}\n")
    return book.build(warns=warns).page()
