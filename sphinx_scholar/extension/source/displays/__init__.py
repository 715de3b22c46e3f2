"""The directives for what is set off from the text: quotations, parallel texts and propositions.

The nodes that they make are part of the vocabulary in `tree/nodes.py`.
"""
