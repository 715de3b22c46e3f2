"""Changes to what Sphinx keeps between builds, noted so that they can be taken back."""

from __future__ import annotations

from collections.abc import MutableMapping
from typing import Any

from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension.source.domain import domain_of


def restore_environment(env: BuildEnvironment) -> None:
    """Take back the last build's changes, so that Sphinx finds its tables as it left them."""
    for table, key, value in reversed(domain_of(env).data.pop("changes", [])):
        if value is None:
            del table[key]
        else:
            table[key] = value


def change(
    env: BuildEnvironment, table: MutableMapping[Any, Any], key: object, value: object
) -> None:
    """Set a value in one of Sphinx's tables until the next build. `None` takes the key out."""
    domain_of(env).data.setdefault("changes", []).append((table, key, table.get(key)))
    if value is None:
        del table[key]
    else:
        table[key] = value
