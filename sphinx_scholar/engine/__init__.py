"""What a style needs to know about a book: order, repetition, labels and lists."""
