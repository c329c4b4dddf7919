"""The default writer: pandoc to Typst to PDF."""

from pathlib import PurePath

from coursework.document.document import Document
from coursework.document.vetting import Node
from coursework.document.writers import Files, conversion, figures, typesetter


def write(document: Document, name: str) -> Files:
    return {PurePath(f"{name}.pdf"): pdf(document)}


def pdf(document: Document, tree: Node | None = None) -> bytes:
    with conversion.explained(document):
        body = conversion.started(document, "typst-smart", "typst", tree=tree)
        pictures = figures.as_svg(document)
        return typeset(document, body.result(), pictures)


def typeset(document: Document, body: bytes, pictures: dict[str, bytes]) -> bytes:
    main = b'#import "layout.typ": *\n#show: report\n' + body
    return typesetter.compiled(document, pictures | {"main.typ": main})
