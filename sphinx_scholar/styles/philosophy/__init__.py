"""The three styles of biblatex-philosophy."""

from sphinx_scholar.styles.philosophy.author_year import PhilosophyClassic, PhilosophyModern
from sphinx_scholar.styles.philosophy.verbose import PhilosophyVerbose

__all__ = ["PhilosophyClassic", "PhilosophyModern", "PhilosophyVerbose"]
