"""While Sphinx reads: roles and directives leave placeholders, and each document a record."""
