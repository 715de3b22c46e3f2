"""From a `Typescript` to the PDF. `typesetter.py` leads through the steps."""
