"""Runs the pandoc that comes with the install."""

import os
import subprocess
from collections.abc import Sequence
from pathlib import Path

from coursework.resources import package_folder

SECONDS = 60
# At most 2 GB, with a small nursery and no early sweep of the rest: fresh pages are what its memory costs.
_MEMORY = ("-M2g", "-H1m", "-A8m", "-O200m")
# No raw blocks, no typographic guesses, and nothing that turns a line of text into a list or a citation.
MARKDOWN = (
    "markdown_strict+"
    + "+".join(
        [
            "all_symbols_escapable",
            "bracketed_spans",
            "fenced_divs",
            "header_attributes",
            "link_attributes",
            "pipe_tables",
            "space_in_atx_header",
            "tex_math_dollars",
        ]
    )
    + "-raw_html"
)


class TypesettingError(RuntimeError):
    """A bug, unless the templates are a course's own."""


def run(source: bytes, options: Sequence[str], folder: Path | None = None) -> bytes:
    program = package_folder("pypandoc") / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc")
    command = [str(program), "+RTS", *_MEMORY, "-RTS", "-o", "-", "--wrap=none", *options]
    try:
        done = subprocess.run(
            command, input=source, capture_output=True, check=False, cwd=folder, timeout=SECONDS
        )
    except subprocess.TimeoutExpired:
        raise TypesettingError(f"pandoc ran past the limit of {SECONDS} s") from None
    if done.returncode:
        raise TypesettingError(f"pandoc failed: {done.stderr.decode(errors='replace')}")
    return done.stdout
