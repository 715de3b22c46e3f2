"""Parsing what the author typed into a role: keys, prenotes, locators and suffixes."""
