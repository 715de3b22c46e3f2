"""The syntax of `.bib` files: cutting a file into records, and a record into fields."""
