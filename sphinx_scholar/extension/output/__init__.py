"""While Sphinx writes: the results take the place of the placeholders."""
