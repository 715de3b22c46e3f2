"""Word, by way of Pandoc."""
