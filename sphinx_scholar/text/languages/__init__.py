"""Languages and scripts: their tags, their direction, and their alphabetical order."""
