"""As much of TeX as it takes to know what a manuscript prints: tokens, macros, files and groups."""
