"""Formats a book without Sphinx: the order of citations, their repetition, labels and lists."""
