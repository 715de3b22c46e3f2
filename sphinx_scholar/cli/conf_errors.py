"""Telling an author what is wrong in `conf.py`, where Python or Sphinx could not use it."""

from __future__ import annotations

import ast
import builtins
import re
import traceback
from pathlib import Path

from sphinx.config import Config
from sphinx.errors import ConfigError, ExtensionError, ThemeError

from sphinx_scholar.database.problems import ScholarError, suggestion
from sphinx_scholar.extension.conf_places import ConfSource

_CURLY = "“”„‟‘’‚‛«»‹›″"
#: What to do, by the words of Python's own message. The first that fits is taken.
_REMEDIES = {
    "unicodeescape": "a backslash cannot stand here. Write / between the folders of a path.",
    "decode byte|Non-UTF-8|null bytes": "this file is not in UTF-8. Save it as UTF-8 text.",
    "U\\+00A0|non-printable": "there is an invisible character, such as a no-break space. "
    "Type the spaces of this line again.",
    "unterminated": "a quotation mark is not closed. A text begins and ends with the same mark, "
    'and one with an apostrophe in it needs the double mark: "Paul\'s Letters".',
    "never closed": "a bracket that opens here is never closed. Add the one that closes it.",
    "unmatched|does not match": "a bracket closes here that was not opened, or is of another kind.",
    "indent": "this line begins with a space too many or too few. "
    "A setting begins at the left edge.",
    "forgot a comma": "a comma is missing between two values, or a text lacks its quotation marks.",
    "':' expected|instead of '='": 'inside braces, write "name": value, with a colon. '
    "Outside them, write name = value, with _ and not - in the name.",
    "decimal literal|leading zeros": 'put quotation marks around a value such as "12pt".',
    "invalid character": "this character can stand only inside quotation marks, or after a #.",
}
_USUAL_FORM = (
    'Python cannot read this line. A setting is written name = "value", with commas between the '
    "values of a list. Look at the line before it too."
)
_PACKAGES = {"myst_parser": "myst-parser", "sphinxcontrib.bibtex": "sphinxcontrib-bibtex"}
_KINDS: dict[object, str] = {
    str: 'a text, as in {} = "…"',
    list: 'a list, as in {} = ["…"]',
    dict: "a dictionary",
}


def explained(error: Exception, book: Path) -> ScholarError | None:
    """Return an error of Sphinx's in plain words, if `conf.py` is at fault."""
    conf, cause = ConfSource(book), error.__cause__ or error.__context__
    if isinstance(error, ConfigError) and isinstance(cause, SyntaxError):
        return _unreadable(cause, conf.path)
    if message := _failed_line(cause or error, conf) or _wrong_kind(conf):
        return ScholarError(message)
    missing = getattr(error, "orig_exc", None)
    if isinstance(error, ExtensionError) and isinstance(missing, ModuleNotFoundError):
        return ScholarError(conf.placed(_not_installed(missing), among=["extensions"]))
    if isinstance(error, ThemeError):
        message = f'{error}. Install that theme with pip, or write html_theme = "scholar".'
        return ScholarError(conf.placed(message, among=["html_theme"]))
    return None


def _line(path: Path, number: int) -> str:
    lines = path.read_bytes().decode(errors="replace").replace("\0", "").split("\n")
    return "".join(lines[number - 1 : number]).rstrip()[:200]


def _shown(path: Path, number: int, message: str) -> str:
    return f"{path}:{number}: {message}\n    {_line(path, number)}"


def _unreadable(error: SyntaxError, conf: Path) -> ScholarError:
    is_other = error.filename and Path(error.filename).is_file()
    path, number = Path(error.filename) if is_other and error.filename else conf, error.lineno or 1
    code = re.sub(r'"[^"]*"|\'[^\']*\'|#.*', "", _line(path, number))
    if curly := next((char for char in code if char in _CURLY), ""):
        message = (
            f'{curly} is a curly quotation mark. Around a value, type the straight one, ", and '
            "turn off the smart quotes of your editor."
        )
    else:
        fitting = (text for words, text in _REMEDIES.items() if re.search(words, error.msg))
        message = next(fitting, _USUAL_FORM)
    return ScholarError(_shown(path, number, message))


def _failed_line(error: BaseException, conf: ConfSource) -> str:
    """Describe an exception that a line of `conf.py` has raised, or return "" for any other."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [each.lineno or 1 for each in frames if Path(each.filename) == conf.path]
    if not own:
        return ""
    message = f"this line fails with {type(error).__name__}: {error}"
    if isinstance(error, ModuleNotFoundError):
        message = _not_installed(error)
    elif isinstance(error, NameError) and error.name:
        word = error.name
        constant = {"yes": "True", "no": "False", "null": "None"}.get(word, word.capitalize())
        is_constant = isinstance(vars(builtins).get(constant, 0), bool | None)
        message = f"the word {word} needs quotation marks around it, if it is a text."
        message += suggestion(word, conf.values, count=1, cutoff=0.8)
        message = f"write {constant}, with a capital, for {word}." if is_constant else message
    return _shown(conf.path, own[-1], message)


def _not_installed(error: ModuleNotFoundError) -> str:
    name = error.name or ""
    if hint := suggestion(name, {"sphinx_scholar", "myst_parser"} - {name}, count=1, cutoff=0.8):
        return f"there is nothing called '{name}'.{hint}"
    if name in _PACKAGES:
        return f"'{name}' is not installed. Install it with: pip install {_PACKAGES[name]}"
    return f"'{name}' is not installed. Check its spelling, or install the package that has it."


def _wrong_kind(conf: ConfSource) -> str:
    """Name the first of Sphinx's own settings that is a text in place of a list, or the like."""
    for name, value in conf.values.items():
        option = Config.config_values.get(name)
        usual: object = type(option.default) if option and name != "source_suffix" else None
        usual = list if name == "extensions" else usual
        typed: object = {ast.List: list, ast.Tuple: list, ast.Dict: dict}.get(type(value))
        typed = type(value.value) if isinstance(value, ast.Constant) else typed
        if usual in _KINDS and typed not in (usual, None, type(None)) and name != "copyright":
            message = f"{name} must be {_KINDS[usual].format(name)}."
            return _shown(conf.path, value.lineno, message)
    return ""
