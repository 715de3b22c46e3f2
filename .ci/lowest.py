"""Print pip constraints that pin each requirement in pyproject.toml to its lower bound."""

import re
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
pins = set()
for requirements in (project["dependencies"], *project["optional-dependencies"].values()):
    for requirement in requirements:
        if bound := re.match(r"([\w.-]+)>=([\w.]+)", requirement):
            pins.add(f"{bound[1]}=={bound[2]}")
        elif requirements is project["dependencies"]:
            raise SystemExit(f"{requirement} has no lower bound")
print("\n".join(sorted(pins)))
