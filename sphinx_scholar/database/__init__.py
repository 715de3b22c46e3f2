"""From `.bib` files to typed entries."""
