"""The domain `scholar`, which holds each document's record."""

from __future__ import annotations

import os
from collections.abc import Set
from typing import Any

from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension.cache import digest
from sphinx_scholar.extension.settings import Settings
from sphinx_scholar.extension.source.records import DocumentRecord
from sphinx_scholar.extension.source.roles import ROLES
from sphinx_scholar.passages.search import Finder


class ScholarDomain(Domain):
    name = "scholar"
    label = "Scholar"
    roles = dict(ROLES)  # noqa: RUF012
    #: The running build and its format. They are not stored with the environment, which all
    #: builders share. Their classes belong to later steps; see `build_of` and `format_of`.
    build: object = None
    output_format: object = None
    settings: Settings
    #: What finds references in the text, if the book asks for that.
    finder: Finder | None = None

    @property
    def records(self) -> dict[str, DocumentRecord]:
        found: dict[str, DocumentRecord] = self.data.setdefault("records", {})
        return found

    @property
    def doctrees(self) -> tuple[object, dict[str, object]]:
        """How the documents were read, and the size and time of each stored doctree."""
        found: tuple[object, dict[str, object]] = self.data.get("doctrees", (None, {}))
        return found

    @doctrees.setter
    def doctrees(self, value: tuple[object, dict[str, object]]) -> None:
        self.data["doctrees"] = value

    @property
    def generation(self) -> str:
        """A random name for this environment, which is new after `sphinx-build -E`.

        It is part of the cache's key, so what was kept for an earlier environment is discarded.
        """
        return str(self.data.setdefault("generation", os.urandom(8).hex()))

    def use_finder(self, finder: Finder | None) -> list[str]:
        """Set the finder, and return the documents that were searched with other tables."""
        stamp = digest(finder.stamp) if finder else ""
        is_same = self.data.get("finder", "") == stamp
        self.finder, self.data["finder"] = finder, stamp
        return [] if is_same else list(self.records)

    def clear_doc(self, docname: str) -> None:
        self.records.pop(docname, None)

    def merge_domaindata(self, docnames: Set[str], otherdata: dict[str, Any]) -> None:
        others = otherdata.get("records", {})
        self.records.update({name: others[name] for name in docnames if name in others})

    def resolve_any_xref(self, *args: Any, **kwargs: Any) -> list[Any]:
        return []


def domain_of(env: BuildEnvironment) -> ScholarDomain:
    domain = env.get_domain(ScholarDomain.name)
    assert isinstance(domain, ScholarDomain)
    return domain
