"""CSL's rendering elements, each compiled into a function. `compiling.py` is the way in."""
