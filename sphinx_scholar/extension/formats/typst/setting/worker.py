"""The process in which Typst runs. It imports nothing of this package, and so starts quickly.

Its arguments are the folder with the sources and any folders with fonts. It reads one request in
JSON from each line of its input, and answers each with one line.
"""

from __future__ import annotations

import json
import os
import sys
from typing import Any

import typst


def main(root: str, *font_folders: str) -> None:
    fonts = typst.Fonts(font_paths=list(font_folders))
    compilers: dict[str, typst.Compiler] = {}

    def answer(request: dict[str, Any]) -> Any:
        if "file" not in request:
            return [(each.family, each.path) for each in fonts.fonts()]
        if (file := request["file"]) not in compilers:  # a kept one reuses what has not changed
            compilers[file] = typst.Compiler(file, root=root, font_paths=fonts)
        if "query" in request:
            try:
                return json.loads(compilers[file].eval(request["query"]))
            except RuntimeError:
                compilers[file].compile()  # it fails too, and says where
                raise
        return compilers[file].compile(output=request["output"], pdf_standards=request["standards"])

    os.chdir(root)
    for line in sys.stdin:
        try:
            print(json.dumps({"value": answer(json.loads(line))}), flush=True)
        except RuntimeError as error:
            print(json.dumps({"error": getattr(error, "diagnostic", "") or str(error)}), flush=True)
    os._exit(0)  # freeing a large book's memory would take seconds


if __name__ == "__main__":
    main(*sys.argv[1:])
