"""An edited volume while it is read: what each contribution says of itself, and how that prints."""
