"""Formatting the citations in reading order: first, short or "ibid.", in their sentences."""
