"""A file being read: its bytes, its text however it was saved, and a record of what was assumed."""

import codecs
import contextlib
import functools
import math
import os
import re
from collections.abc import Iterator
from pathlib import Path

from seakeep._errors import InputError
from seakeep.io._numbers import parse_number

FilePath = str | os.PathLike[str]

LARGEST_FILE = 512 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Source:
    """`notes` say how the file was read, for `seakeep inspect`; `doubts` become a warning."""

    def __init__(self, path: FilePath, encoding: str | None = None) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"path must be a file name, not {type(path).__name__}")
        self.path, self.encoding, self.guessed = Path(path), encoding, False
        self.notes: dict[str, str] = {}
        self.doubts: list[str] = []
        try:
            if self.path.stat().st_size > LARGEST_FILE:
                raise self.error(f"is larger than the limit of {LARGEST_FILE // 2**20} MiB")
            with self.path.open("rb") as file:
                self.data = file.read(self.path.stat().st_size or 2**24)
        except OSError as error:
            raise self.error(f"cannot be read: {error.strerror}") from None
        if not self.data.strip():
            raise self.error("is empty")

    @classmethod
    def of(cls, path: "FilePath | Source", encoding: str | None = None) -> "Source":
        """A reader that is handed a Source leaves its notes there."""
        return path if isinstance(path, Source) else cls(path, encoding)

    @classmethod
    def in_memory(cls, name: str) -> "Source":
        """For the notes on something that is no file."""
        source = cls.__new__(cls)
        source.path, source.notes, source.doubts = Path(name), {}, []
        return source

    @property
    def is_workbook(self) -> bool:
        return self.data.startswith((b"PK\x03\x04", b"\xd0\xcf"))

    def error(self, message: str, line: int | None = None) -> InputError:
        return InputError(f"{self.path}{'' if line is None else f', line {line}'}: {message}")

    def doubt(self, message: str) -> None:
        self.doubts.append(f"{self.path}: {message}.")

    @contextlib.contextmanager
    def blamed(self) -> Iterator[None]:
        """Put the file's name on errors from the objects that are made from it."""
        try:
            yield
        except InputError as error:
            if str(error).startswith(str(self.path)):
                raise
            raise self.error(str(error)) from None

    @functools.cached_property
    def text(self) -> str:
        """The contents, with \\n line ends."""
        encoding = self.encoding or self._detect_encoding()
        try:
            text = self.data.decode(encoding)
        except LookupError:
            raise self.error(f"encoding {encoding!r} is not known") from None
        except UnicodeError as error:
            line = self.data.count(b"\n", 0, getattr(error, "start", 0)) + 1
            raise self.error(f"is not {encoding} text; give encoding=", line) from None
        text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x00\x1a")
        if control := re.search("[\x00-\x08\x0e-\x19]", text):
            raise self.error("is binary, not text", text.count("\n", 0, control.start()) + 1)
        self.notes["encoding"] = encoding + " (guessed)" * self.guessed
        return text

    @functools.cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    def numbers(self, text: str, line: int) -> list[float]:
        """The finite numbers on a line of a program's output."""
        with contextlib.suppress(ValueError):
            if "_" not in text and math.isfinite(sum(plain := [float(cell) for cell in text.split()])):
                return plain
        # Fortran lets a negative number touch the one before it.
        cells = re.sub(r"(?<=\d)-(?=\d*\.)", " -", text).split()
        values = [parse_number(cell, "," if "," in cell else ".") for cell in cells]
        for cell, number in zip(cells, values, strict=True):
            if number is None or not math.isfinite(number):
                raise self.error(f"{cell[:40]!r} is not a finite number", line)
        return [number for number in values if number is not None]

    def check_name(self, name: str) -> str:
        """A name from the file. Numbers read the same in any code page, but names may not."""
        if self.guessed and not name.isascii():
            self.doubt(
                f"is not UTF-8, so names were read as {self.notes['encoding']}; give encoding= if wrong"
            )
        return name

    def _detect_encoding(self) -> str:
        for mark, encoding in _MARKS:
            if self.data.startswith(mark):
                return encoding
        start = self.data[:4096]
        for offset, encoding in enumerate(("utf-16-be", "utf-16-le")):
            if start[offset::2].count(0) > len(start) // 4 > start[1 - offset :: 2].count(0):
                return encoding
        with contextlib.suppress(UnicodeError):
            self.data.decode("utf-8")
            return "utf-8"
        self.guessed = True
        # Western text has lone accented letters, too few for a detector; other scripts have runs of them.
        if run := re.search(rb"[\x80-\xff]{4}", self.data):
            from charset_normalizer import from_bytes

            lines = self.data[max(run.start() - 2**16, 0) : run.start() + 2**16].splitlines()
            if match := from_bytes(b"\n".join(line for line in lines if not line.isascii())).best():
                return match.encoding
        return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", self.data) else "cp1252"
