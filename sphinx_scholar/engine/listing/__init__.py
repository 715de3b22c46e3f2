"""Making bibliographies, lists of abbreviations and indexes."""
