"""The options of the Freiburg style, under the names of its manual."""

from __future__ import annotations

from sphinx_scholar.engine.styling.options import Option

FONTS = ("smallcaps", "bold", "italic", "normal")

OPTIONS = (
    Option("antikebd", False, "“Ebd.” for ancient works too."),
    Option("citeinit", True, "Initials in short notes."),
    Option("doi", True, "Print DOIs. Setting it sets bookdoi too.",
           sets=lambda value: {"doi": value, "bookdoi": value}),
    Option("bookdoi", False, "List books, chapters and articles with their DOIs too."),
    Option("editorders", False, "“Ders.” for a repeated editor too."),
    Option("fnverweise", False, "Short notes point to the full one: “wie Anm. 7”."),
    Option("hrsg", False, "“Name (Hrsg.): Title” for the book that holds a chapter."),
    Option("ibidpages", False, "Repeat the page after “Ebd.” even if it is the same."),
    Option("jahrreihe", False, "The series follows the year."),
    Option("jahrkeineklammern", False, "No parentheses around the year in short notes."),
    Option("maintitleebd", False, "“Ebd.” for a repeated maintitle."),
    Option("mits", False, "“S.” before the cited page."),
    Option("mitjahr", True, "The year in short notes."),
    Option("mitvn", False, "Given names in short notes; in full once citeinit is false."),
    Option("neueseitevollzitat", True, "No “Ebd.” or “Ders.” at the start of a page.",
           sets=lambda value: {"pagetracker": "true" if value else "false"}),
    Option("nurinit", False, "Initials everywhere.", sets=lambda value: {"giveninits": value}),
    Option("autorenschriftart", "smallcaps", "Font of family names.", FONTS),
    Option("citeautorenschriftart", "same", "Their font in citations.", ("same", *FONTS)),
    Option("autorentrennzeichen", " / ", "What stands between names."),
    Option("citeautorentrennzeichen", "", "The same in citations, if it differs."),
    Option("orttrennzeichen", " / ", "What stands between places."),
    Option("antik", False, "For an entry: an ancient source, cited by its shorthand."),
    Option("diss", False, "For an entry: a dissertation."),
    Option("frg", False, "For an entry: fragments, cited as “Alk. frg. 2 LP”."),
    Option("frgantik", False, "For an entry: the same without “frg.”."),
    Option("nurshorthand", False, "For an entry: short notes have only the shorthand."),
    Option("urkunde", False, "For an entry: a charter, whose short note is its title."),
)  # fmt: skip
