"""Reading what a style's class declares: `options`, `defaults`, `languages` and the like.

Each of these class attributes adds to those of the base classes, so they are read class by class.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Protocol

from sphinx_scholar.engine.styling.options import Option, OptionValue, read_options


class DeclaresOptions(Protocol):
    """The class of a style, be it a `StandardStyle` or a `CslStyle`."""

    @classmethod
    def declared_options(cls) -> dict[str, Option]: ...


def tables_of(style_class: type, name: str) -> list[Any]:
    """Return the attribute of each class that sets it, from the first base to the class itself."""
    return [vars(base)[name] for base in reversed(style_class.__mro__) if name in vars(base)]


def declared_options(style_class: type) -> dict[str, Option]:
    """Return the options by name. A subclass may declare one of its base's anew."""
    return {option.name: option for table in tables_of(style_class, "options") for option in table}


def default_values(style_class: type[DeclaresOptions]) -> dict[str, OptionValue]:
    """Return each option's value in a book that sets none."""
    values: dict[str, OptionValue] = {}
    declared = style_class.declared_options()
    own: Mapping[str, Any]
    for own in map(vars, reversed(style_class.__mro__)):
        values |= {option.name: option.default for option in own.get("options", ())}
        values |= read_options(declared, own.get("defaults", {}))
    return values
