from sphinx_scholar import SBL, Name, Option, commas, parens, smallcaps, words


class House(SBL):
    """SBL, as our press wants it."""

    options = [Option("notereferences", True, "Short notes point to the full one.")]
    languages = {"en": {"strings": {"seenote": "see n."}}}

    def name(self, work, name, order):
        """Family names are in small capitals."""
        marked = Name(smallcaps(name.family), name.given, name.prefix, name.suffix)
        return super().name(work, marked, order)

    def imprint(self, work):
        """Place and year, without the publisher."""
        return commas(self.literal_list(work, "location"), self.year(work))

    def short_note(self, work, at, position):
        """A short note says where the full one is."""
        if not (position.first_note and self.option("notereferences", work)):
            return super().short_note(work, at, position)
        number = self.note_reference(position.first_note, position.note)
        short = commas(self.surnames(work), self.short_title(work))
        see = parens(words(self.term("seenote"), number))
        return commas(words(short, see), self.locator(work, at))
