"""The languages that an author states: of a document, of a quotation, and of some words."""
