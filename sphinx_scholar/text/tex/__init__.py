"""Reading the TeX markup that fields and citations hold. `reader.py` is the way in."""
