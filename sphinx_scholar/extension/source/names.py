"""Offering the roles and directives under their short names, such as `autocite`.

Each is always there in the domain, as `scholar:autocite`. The short name is the project's if the
project, or another extension, has a role or a directive of that name.
"""

from __future__ import annotations

from collections.abc import Mapping

from docutils.parsers.rst import Directive
from sphinx.application import Sphinx

from sphinx_scholar.extension.source.roles import ROLES
from sphinx_scholar.extension.sphinx_internals import registered_directive, registered_role


def offer_short_names(app: Sphinx, directives: Mapping[str, type[Directive]]) -> None:
    """Register each short name that is free.

    Call it late, when all others have registered theirs.
    """
    for name, role in ROLES.items():
        if _is_free(registered_role(name)):
            app.add_role(name, role, override=True)
    for name, directive in directives.items():
        if _is_free(registered_directive(name)):
            app.add_directive(name, directive, override=True)


def _is_free(registered: object) -> bool:
    """Return whether a name is unused, or is ours from an earlier build in this process."""
    return registered is None or str(getattr(registered, "__module__", "")).startswith(
        "sphinx_scholar."
    )
