"""Numbers as people and programs spell them."""

import re

from seakeep._errors import InputError

_TRANSLATION = str.maketrans(
    {"\u2212": "-", "\u2013": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"}
    # Full-width forms, as an East Asian keyboard types them.
    | {chr(ord(each) + 0xFEE0): each for each in "0123456789+-.,%Ee"}
)
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+") for mark in (",", ".", " '")}
_PLAIN = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?", re.ASCII)
# A mark that cannot be grouping thousands: not followed by just three digits, or after 0 or four digits.
_PROVES = {
    mark: re.compile(rf"\d[{mark}](?:\d{{1,2}}(?!\d)|\d{{4}}|\d+[eE])|(?:(?<![\d.,])0|\d{{4}})[{mark}]\d")
    for mark in ",."
}


def decimal_marks(text: str) -> str:
    """Those of ',' and '.' that some number in the text shows to be a decimal mark."""
    text = re.sub(r"\d{1,4}\.\d{1,2}\.\d{2,4}(?![\d.])", "", text)
    return "".join(mark for mark, proof in _PROVES.items() if proof.search(text))


def parse_number(text: str, marks: str = ".") -> float | None:
    """The value of a cell, or None if it is no number. `marks` are the file's known decimal marks."""
    text = text.translate(_TRANSLATION).strip().removesuffix("%").strip().lower().replace("d", "e")
    if "," in text and "." in text:
        mark = max(",.", key=text.rindex)
    elif "," in text:
        grouped = _GROUPED[","].fullmatch(text)
        if grouped and marks not in (",", ".") and text.count(",") == 1:
            raise InputError(
                f"{text!r} may have a decimal comma or a thousands separator; give decimal=',' or '.'"
            )
        mark = "." if grouped and marks != "," else ","
    else:
        mark = "," if marks == "," and _GROUPED["."].fullmatch(text) else "."
    whole, point, rest = text.partition(mark)
    if _GROUPED[" '"].fullmatch(whole) or _GROUPED["," if mark == "." else "."].fullmatch(whole):
        whole = re.sub("[ ',.]", "", whole)
    text = whole + "." * len(point) + rest
    return float(text) if _PLAIN.fullmatch(text) else None


def is_number(text: str) -> bool:
    return parse_number(text) is not None
