"""Parsing the value of one field: names, dates and page ranges."""
