"""What an entry takes from other entries, through `crossref`, `xdata` and their kin."""
