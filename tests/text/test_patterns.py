import importlib
import pkgutil
import re

import sphinx_scholar
from sphinx_scholar.text.patterns import lazy_pattern


def test_a_lazy_pattern_works_as_a_compiled_one():
    pattern = lazy_pattern("(?P<vowel>[aeiou])", re.IGNORECASE)
    assert pattern.sub(r"<\g<vowel>>", "Ebd") == "<E>bd"
    assert pattern.findall("Idem") == ["I", "e"]
    assert pattern.groupindex == {"vowel": 1}


def test_every_pattern_of_the_package_compiles():
    kind, found = type(lazy_pattern("")), []
    for module in pkgutil.walk_packages(sphinx_scholar.__path__, "sphinx_scholar."):
        if not module.name.endswith("__main__"):
            values = vars(importlib.import_module(module.name)).values()
            found += [each.groups for each in values if isinstance(each, kind)]
    assert len(found) > 200
