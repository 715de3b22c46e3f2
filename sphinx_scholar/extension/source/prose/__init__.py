"""The transforms that look at the author's own text while a document is read."""
