"""Getting each letter into TeX: its macro, its font, and a warning if it is lost."""
