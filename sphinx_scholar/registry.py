"""Finding a style by its name, and the styles that a setting is for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from importlib.metadata import entry_points
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.engine.styling.configured import is_misspelt_string
from sphinx_scholar.engine.styling.declarations import tables_of
from sphinx_scholar.engine.styling.options import read_options
from sphinx_scholar.engine.styling.style import Style
from sphinx_scholar.house_modules import import_afresh
from sphinx_scholar.locales import Locale
from sphinx_scholar.styles.geschichtsfrkl import Geschichtsfrkl
from sphinx_scholar.styles.philosophy import PhilosophyClassic, PhilosophyModern, PhilosophyVerbose
from sphinx_scholar.styles.sbl import SBL
from sphinx_scholar.styles.sbl_v2 import SBLv2
from sphinx_scholar.styles.standard import StandardStyle

if TYPE_CHECKING:
    from sphinx_scholar.styles.csl import CslStyle

StyleClass: TypeAlias = "type[StandardStyle] | type[CslStyle]"
ENTRY_POINT_GROUP = "sphinx_scholar.styles"
BUILT_IN: Mapping[str, type[StandardStyle]] = {
    "sbl": SBL,
    "sbl-v2": SBLv2,
    "philosophy-classic": PhilosophyClassic,
    "philosophy-modern": PhilosophyModern,
    "philosophy-verbose": PhilosophyVerbose,
    "geschichtsfrkl": Geschichtsfrkl,
}


def configure(
    style_class: StyleClass,
    language: str = "en",
    options: Mapping[str, object] | None = None,
    type_options: Mapping[str, Mapping[str, object]] | None = None,
    strings: Mapping[str, str | Sequence[str]] | None = None,
) -> Style:
    """Return the style with the author's settings, as the engine takes it."""
    made = style_class(language, options, type_options, strings)
    return made._scholar if isinstance(made, StandardStyle) else made


def find_style(name: str, folder: Path) -> StyleClass:
    """Return the class for a value of `scholar_style`.

    That names a built-in or installed style, `module:Class` from `folder` or the import path, or
    `NAME.csl` from `folder` or the collection.
    """
    if name in BUILT_IN:
        return BUILT_IN[name]
    if name.lower().endswith(".csl"):
        from sphinx_scholar.styles.csl import csl_style  # which no other book need wait for

        return csl_style(name, folder)
    module_name, colon, class_name = name.partition(":")
    installed = (
        {} if colon else {point.name: point for point in entry_points(group=ENTRY_POINT_GROUP)}
    )
    if not colon and name not in installed:
        raise ScholarError(f"there is no style '{name}'.{_advice(name, [*BUILT_IN, *installed])}")
    try:
        module = import_afresh(module_name, folder) if colon else None
        style = getattr(module, class_name, None) if colon else installed[name].load()
    except Exception as error:  # anything may go wrong in another's code
        raise ScholarError(f"cannot load the style '{name}': {_describe(error)}") from error
    if not (isinstance(style, type) and issubclass(style, StandardStyle)):
        hint = suggestion(class_name, dir(module)) if module and style is None else ""
        raise ScholarError(f"'{name}' is not a subclass of one of the styles.{hint}")
    return style


def _takes(style: StyleClass, name: str, value: object) -> bool:
    """Return whether a style has the option with this value, or passes over it as LaTeX's."""
    try:
        read_options(style.declared_options(), {name: value})
    except ScholarError:
        return False
    return True


def other_owners_of_option(style: StyleClass, name: str, value: object) -> list[str]:
    """Return the other styles that take an option, or a value of it, which this one does not."""
    if _takes(style, name, value):
        return []
    if name == "sigla" and name not in style.declared_options():  # the one option of CSL alone
        return ["CSL styles"]
    owners = {own: other for own, other in BUILT_IN.items() if name in other.declared_options()}
    is_lacking = name not in style.declared_options()
    return [own for own, other in owners.items() if is_lacking or _takes(other, name, value)]


def other_owners_of_string(style: StyleClass, name: str, value: object) -> list[str]:
    """Return the built-in styles that have a string which this one would refuse as a slip."""

    def strings_of(owner: StyleClass) -> Mapping[str, object]:
        return Locale("en", tables_of(owner, "languages")).strings

    if not is_misspelt_string(name, strings_of(style)):
        return []
    return [own for own, other in BUILT_IN.items() if name in strings_of(other)]


def _advice(name: str, known: Sequence[str]) -> str:
    from sphinx_scholar.styles.csl.files.collection import SUFFIX, has_style

    if has_style(name):
        return f" Did you mean '{name}{SUFFIX}'?"
    listed = f" There are {', '.join(known)}, and any CSL style as NAME.csl."
    return suggestion(name, known, count=1) or listed


@contextmanager
def failures_of(style: Style | None) -> Iterator[None]:
    """Turn an exception in someone's own style into a message with its place."""
    try:
        yield
    except Exception as error:
        is_explained = isinstance(error, ScholarError | BrokenPipeError)
        if is_explained or style is None or not style.is_house_style:
            raise
        raise ScholarError(
            f"the style {style.style_class.__name__} failed: {_describe(error)}"
        ) from error


def _describe(error: BaseException) -> str:
    """Describe an exception in a style's code, with the file and line at fault."""
    frames = error.__traceback__
    where = ""
    while frames:
        path = frames.tb_frame.f_code.co_filename
        is_ours = Path(path).is_relative_to(Path(__file__).parent)
        is_importing = frames.tb_frame.f_globals.get("__package__") == "importlib"
        if not (is_ours or is_importing or path.startswith("<")):
            where = f" ({path}:{frames.tb_lineno})"
        frames = frames.tb_next
    return f"{type(error).__name__}: {error}{where}"
