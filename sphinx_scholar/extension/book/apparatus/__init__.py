"""The notes, lists and indexes of the book, with their ids and the links between them."""
