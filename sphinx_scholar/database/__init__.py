"""From `.bib` and CSL-JSON files to typed entries."""
