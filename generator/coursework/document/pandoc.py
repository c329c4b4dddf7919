"""Runs the pandoc that comes with the install."""

import os
import subprocess

from coursework.resources import package_folder

# No raw blocks, no typographic guesses, and nothing that turns a line of text into a list or a citation.
_READER = (
    "markdown_strict+"
    + "+".join(
        [
            "all_symbols_escapable",
            "bracketed_spans",
            "fenced_divs",
            "header_attributes",
            "pipe_tables",
            "space_in_atx_header",
            "tex_math_dollars",
        ]
    )
    + "-raw_html"
)


def convert(markdown: str, writer: str, *options: str) -> bytes:
    program = package_folder("pypandoc") / "files" / ("pandoc.exe" if os.name == "nt" else "pandoc")
    # pandoc only warns about a formula that it cannot read.
    command = [str(program), "-f", _READER, "-t", writer, "--fail-if-warnings", "--wrap=none", *options]
    done = subprocess.run(command, input=markdown.encode(), capture_output=True, check=False)
    if done.returncode:
        raise RuntimeError(f"pandoc failed: {done.stderr.decode(errors='replace')}")
    return done.stdout
