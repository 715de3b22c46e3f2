"""Rich text, its punctuation rules, and the TeX markup that fields hold."""
