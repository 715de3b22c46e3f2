"""The citation styles, one to a folder."""
