"""CSL-JSON, as Zotero and Better BibTeX export it."""
