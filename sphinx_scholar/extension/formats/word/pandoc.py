"""Having Pandoc write the file."""

from __future__ import annotations

import io
import json
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import docx
import pypandoc
from docutils import nodes

from sphinx_scholar.database.problems import ScholarError, Topic
from sphinx_scholar.extension.book.build import Build
from sphinx_scholar.extension.formats.publication import description, identifiers
from sphinx_scholar.extension.formats.word.elements import element
from sphinx_scholar.extension.formats.word.layout import BookLayout
from sphinx_scholar.extension.formats.word.package.finishing import finish
from sphinx_scholar.extension.formats.word.package.template import prepare
from sphinx_scholar.extension.formats.word.pictures import Pictures
from sphinx_scholar.extension.messages import warn
from sphinx_scholar.extension.tree.design import design_of
from sphinx_scholar.text.characters import without_controls


def write_word_file(build: Build, tree: nodes.document, path: Path, offprint: str) -> None:
    """`offprint` is the chapter that is to be written alone, or "" for the whole book."""
    config = build.builder.config
    template = prepare(
        _run("--print-default-data-file=reference.docx"), build.settings, design_of(build.settings)
    )
    with TemporaryDirectory() as folder:
        pictures = Pictures(Path(build.builder.srcdir), Path(folder))
        layout = BookLayout(build, tree, pictures.image, offprint)
        source = json.loads(_run("--to=json"))  # an empty document, with the version of its format
        source["meta"] = {"lang": element("MetaString", layout.writer.inlines.language)}
        source["blocks"] = layout.blocks
        template.save(reference := str(Path(folder, "template.docx")))
        options = ("--from=json", "--to=docx", "--output=-", f"--reference-doc={reference}")
        document = docx.Document(io.BytesIO(_run(*options, source=json.dumps(source))))
    finish(document, layout.sections, build.settings, pictures, is_offprint=bool(offprint))
    document.core_properties.title = without_controls(config.project)[:255]
    document.core_properties.author = without_controls(config.author)[:255]
    if facts := description(build.settings):
        document.core_properties.comments = facts[:255]
        document.core_properties.identifier = "".join(identifiers(build.settings.publication)[:1])[
            :255
        ]
    try:
        document.save(str(path))
    except OSError as error:
        raise ScholarError(f"cannot write {path}: {error.strerror}. Is it open in Word?") from None


def _run(*options: str, source: str = "") -> bytes:
    try:
        command = [pypandoc.get_pandoc_path(), *options]
        done = subprocess.run(command, input=source.encode(), capture_output=True, check=False)
    except OSError as error:
        raise ScholarError(f"Pandoc does not run ({error}); install pypandoc-binary.") from None
    said = done.stderr.decode(errors="replace")
    if done.returncode:
        raise ScholarError(f"Pandoc could not write the Word file: {' '.join(said.split())}")
    for message in filter(str.strip, re.split(r"\[WARNING\]", said)):
        warn(Topic.WORD, None, f"Pandoc says: {' '.join(message.split())}")
    return done.stdout
