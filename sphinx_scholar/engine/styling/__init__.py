"""What the engine asks of a style, and what it gives one: options, labels and order."""
