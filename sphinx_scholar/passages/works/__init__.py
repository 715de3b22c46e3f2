"""Ancient works besides the Bible: tables of them, and finding their places in prose."""
