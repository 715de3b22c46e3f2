"""Finding the files that the contributions of an edited volume name as their own libraries."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from sphinx_scholar.database.problems import Place, Problem, Topic
from sphinx_scholar.extension.source.records import LIBRARY_FIELD, DocumentRecord


class OwnLibraries:
    def __init__(
        self, records: Mapping[str, DocumentRecord], book: Path, shared: Iterable[Path]
    ) -> None:
        """`book` is the folder of `conf.py`. A file is looked for beside its document first.

        One of the book's own files, which are `shared`, is not read a second time.
        """
        known = {os.path.normpath(path) for path in shared}
        #: The files of each library by its name, and the name of each document's library.
        self.files: dict[str, tuple[Path, ...]] = {}
        self.names: dict[str, str] = {}
        self.problems: list[Problem] = []
        for docname, record in sorted(records.items()):
            if not (record.contribution and record.contribution.libraries):
                continue
            place, paths = Place(*record.places[LIBRARY_FIELD]), []
            for typed in record.contribution.libraries:
                tried = (Path(place.path).parent / typed, book / typed.lstrip("/"))
                if found := next(filter(os.path.isfile, tried), None):
                    paths.append(Path(os.path.normpath(found)))
                else:
                    message = (
                        f"the library '{typed}' is neither beside this file nor beside conf.py"
                    )
                    self.problems.append(Problem(place, Topic.KEY, message))
            if paths := [path for path in dict.fromkeys(paths) if str(path) not in known]:
                shown = (path.relative_to(book) if book in path.parents else path for path in paths)
                name = self.names[docname] = ", ".join(path.as_posix() for path in shown)
                self.files[name] = tuple(paths)

    @property
    def paths(self) -> list[Path]:
        return [path for paths in self.files.values() for path in paths]
