"""Small edited volumes."""

from textwrap import dedent

LIST = ".. printbibliography::"


def work(key, title="Salt", author="Lee, Ann", date="1990", kind="book", **more):
    fields = {"author": author, "title": title, "date": date} | more
    return (
        f"@{kind}{{{key},\n" + "".join(f"{n} = {{{v}}},\n" for n, v in fields.items() if v) + "}\n"
    )


def contribution(book, name, text, library="", **fields):
    if library:
        book.write(f"{name}.bib", library)
        fields["bibliography"] = f"{name.rpartition('/')[2]}.bib"
    top = "".join(f":{field}: {value}\n" for field, value in fields.items())
    title = name.rpartition("/")[2].capitalize()
    return book.write(f"{name}.rst", f"{top}\n{title}\n{'=' * 20}\n\n{dedent(text)}\n")


def volume(book, *names, back=LIST, **settings):
    book.configure(**{"scholar_editors": ["Eva Berg", "Tom Ito"]} | settings)
    return book.document("back", back).document("index", toctree=[*names, "back"])
