"""The domain `scholar`, which holds each document's record."""

from __future__ import annotations

from collections.abc import Set
from typing import Any

from sphinx.domains import Domain
from sphinx.environment import BuildEnvironment

from sphinx_scholar.extension.source.records import Record
from sphinx_scholar.extension.source.roles import ROLES


class ScholarDomain(Domain):
    name = "scholar"
    label = "Scholar"
    roles = dict(ROLES)  # noqa: RUF012
    #: The running build. It is no part of the environment: each builder has its own.
    build: object = None

    @property
    def records(self) -> dict[str, Record]:
        found: dict[str, Record] = self.data.setdefault("records", {})
        return found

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
