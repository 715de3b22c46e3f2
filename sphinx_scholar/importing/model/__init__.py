"""What every reader of a manuscript makes, and the tools that they share."""
