"""Once all is read: the records in reading order, and each document's results."""
