"""From a `Manuscript` to the PDF. `typesetter.py` leads through the steps."""
