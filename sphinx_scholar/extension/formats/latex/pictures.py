"""SVG pictures, at which TeX would stop."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from sphinx.transforms.post_transforms.images import ImageConverter

from sphinx_scholar.database.problems import ScholarError, Topic
from sphinx_scholar.extension.book.build import build_of
from sphinx_scholar.extension.formats.pictures import can_draw_svg, png_of
from sphinx_scholar.extension.messages import warn


class DrawSvg(ImageConverter):
    default_priority = 250  # after any converter that the project has, which may keep the curves
    conversion_rules = [("image/svg+xml", "image/png")]  # noqa: RUF012

    def apply(self, **kwargs: Any) -> None:
        if build_of(self.env).builder.format == "latex":
            super().apply(**kwargs)

    def is_available(self) -> bool:
        return can_draw_svg()

    def convert(self, _from: Any, _to: Any) -> bool:
        try:
            Path(_to).write_bytes(png_of(Path(_from)))
        except ScholarError as error:
            warn(Topic.LATEX, str(_from), f"this picture cannot go into the PDF: {error}.")
            return False
        return True
