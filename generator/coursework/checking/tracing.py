"""From text on a typeset page back to the source that it comes from."""

import re
import unicodedata

from coursework.document.document import Document
from coursework.errors import PlacedError


def nearest_line(document: Document, text: str) -> int:
    """The index of the Markdown's line that has most in common with the text."""
    wanted, lines = _triples(text), document.markdown.split("\n")
    return max(range(len(lines)), key=lambda i: (len(wanted & _triples(lines[i])), -len(lines[i])))


def fault_at(document: Document, index: int, cause: str) -> PlacedError:
    lines = document.markdown.split("\n")
    line = lines[index].strip()
    fence = next((above for above in reversed(lines[:index]) if above.startswith(":::")), "")
    if placed := re.search(r"#(task\d+-([\w-]+))", fence):
        return document.fault(
            cause, f"#{placed[1]}", f'("{placed[2]}"', f"steps.{placed[2]}", f'"{placed[2]}"'
        )
    pieces = sorted(re.split(r"\[[^\]]*\]\(#.*?\)|\xa0", line), key=len, reverse=True)
    return document.fault(cause, pieces[0], pieces[0][:24], max(re.split(r"\W", line), key=len))


def _triples(text: str) -> set[str]:
    """Of letters and digits. NFKC turns mathematical italics into plain letters."""
    plain = re.sub(r"\\[A-Za-z]+|[\W_α-ωΑ-Ω]", "", unicodedata.normalize("NFKC", text)).lower()
    return {plain[i : i + 3] for i in range(len(plain) - 2)}
