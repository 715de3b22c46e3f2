"""Finding, reading and checking CSL's style files and locale files."""
