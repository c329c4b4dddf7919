"""Bytes to text, however the file was saved."""

import codecs
import contextlib
import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from coursework.errors import InputError

MAX_BYTES = 1_000_000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_PUNCTUATION = "°·µ«»№–—‘’“”„…±\N{NO-BREAK SPACE}"
# Lower case, Capitalised or UPPER, or a unit such as кН or МПа.
_RUSSIAN_WORD = re.compile("[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+|(?:[кмМГ]|мк|да)(?:Нм?|Па|Вт|Дж|Гц)")


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else (error.strerror or "unknown error").lower()
        raise InputError(f"{path}: cannot be read: {cause}") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_BYTES:,} bytes")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path}: this is an office document, not text; save it as CSV or plain text")
    try:
        text = _decoded(data)
    except UnicodeError:
        raise InputError(f"{path}: its encoding cannot be told; save it as UTF-8 text") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    if b"\0" in data:
        even, odd = data[::2].count(0), data[1::2].count(0)
        if max(even, odd) < len(data) / 8 or min(even, odd) > len(data) / 20:
            raise UnicodeError
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return _legacy(data)


def _legacy(data: bytes) -> str:
    """Take the code page in which the bytes make most sense. Comments do not count."""
    meant = re.sub(rb"(?m)^[ \t]*#.*|[ \t]#[^\"\n]*$", b"", data)
    if meant.isascii():
        return data.decode("cp1251", errors="replace")
    readings: dict[str, tuple[float, str]] = {}
    for encoding, sensible in (("cp1251", _russian), ("gbk", _chinese), ("cp1252", _western)):
        with contextlib.suppress(UnicodeDecodeError):
            text = meant.decode(encoding)
            score = sensible(text) / sum(not char.isascii() for char in text)
            readings[text] = max(readings.get(text, (0, "")), (score, encoding))
    (best, encoding), (second, _), *_ = sorted([*readings.values(), (0, ""), (0, "")], reverse=True)
    if best < 0.6 or best == second:
        raise UnicodeError
    return data.decode(encoding, errors="replace")


def _russian(text: str) -> int:
    words = re.findall(r"[^\W\d_µ]+", text)
    letters = sum(len(word) for word in words if _RUSSIAN_WORD.fullmatch(word))
    # °С is also a common Chinese character in GBK, but not where a unit stands.
    return letters + _count(text, _PUNCTUATION) + len(re.findall(r"[\d \[(/]°С\b", text))


def _chinese(text: str) -> int:
    # The common characters and the punctuation; Cyrillic lower case would land among the rare ones.
    codes = (char.encode("gbk") for char in text if not char.isascii())
    return sum(
        (0xB0 <= code[0] <= 0xD7 or code[0] in (0xA1, 0xA3, 0xA7)) and code[-1] >= 0xA1 for code in codes
    )


def _western(text: str) -> int:
    return len(re.findall("(?<=[A-Za-z])[À-ÿ]|[À-ÿ](?=[A-Za-z])", text)) + _count(text, _PUNCTUATION + "²³º×")


def _count(text: str, chars: str) -> int:
    return sum(map(text.count, chars))


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path)
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_as_meant(text) + "\n")
    except RecursionError:
        raise InputError(f"{path}: nested too deeply") from None
    except ValueError as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1 :][:1] if found else []
        bare = any(re.search(r"=\s*[-+\d.,]*\s*[^\W\d]", each) for each in line)
        hint = '; words, and values with a unit, go in quotes: "7 MPa"' if bare else ""
        raise InputError(f"{path}: not valid TOML: {error}{hint}") from None


def _as_meant(text: str) -> str:
    """Mend what can be read in only one way: a word processor's quotes and spaces, and nu = 0,3."""
    text = re.sub(r"([=\[,]\s*)[“„«]([^\n\"“”»]*)[”“»]", r'\1"\2"', text.replace("\N{NO-BREAK SPACE}", " "))
    return re.sub(r"(=[ \t]*[+-]?\d+),(\d+[ \t]*(?:$|#|[,}]))", r"\1.\2", text, flags=re.MULTILINE)


def doubtful_number(texts: Iterable[str], decimal_comma: bool = False) -> str | None:
    """A value like 1,200 whose mark may part thousands, as nothing else shows it to be the decimal mark."""
    texts = list(texts)
    numbers = [found for text in texts if (found := re.match(r"\s*[+\-−]?(\d+)([.,])(\d+)", text))]
    doubtful = [found for found in numbers if re.fullmatch(r"[1-9]\d{0,2}", found[1]) and len(found[3]) == 3]
    marks = {found[2] for found in set(numbers).difference(doubtful)}
    if not marks:
        cyrillic = any(re.search("[а-яА-Я]", text) for text in texts)
        marks = {".", ","} if decimal_comma or cyrillic else {"."}
    return next((found.string for found in doubtful if found[2] not in marks), None)


DOUBTFUL = '"{}" is ambiguous: use one decimal mark throughout, and no mark between thousands'
