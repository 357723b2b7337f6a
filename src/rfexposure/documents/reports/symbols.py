"""The characters that a reader sees, where a file stores others."""

import string

_SYMBOL = {
    **dict(zip(string.ascii_lowercase, "αβχδεφγηιϕκλµνοπθρστυϖωξψζ", strict=True)),
    **dict(zip(string.ascii_uppercase, "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", strict=True)),
    **dict(zip("\xa3\xb3\xb1\xb4\xb8\xb9\xbb\xb0\xb7\xd6\xd7", "≤≥±×÷≠≈°•√·", strict=True)),
    **dict(zip("\xa2\xa4\xa5\xae\xe5\xd2\xd3\xd4@", "′/∞→∑®©™≅", strict=True)),
    **{same: same for same in " !#%&()*+,-./0123456789:;<=>?[]_{|}"},
}
_BOXES = {"\xfe": "☒", "\xfd": "☒", "x": "☒", "\xa8": "☐", "o": "☐", "\xfc": "✓", " ": " "}
_BOXES_2 = {"R": "☒", "S": "☒", "T": "☒", "\xa3": "☐", "P": "✓", " ": " "}
_PRIVATE = 0xF000
UNKNOWN = "\ufffd"

_PLAIN = str.maketrans(
    {
        **{chr(wide): chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)},
        **dict.fromkeys("\xa0\u2002\u2003\u2007\u2009\u200a\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff", ""),
        **dict.fromkeys("\u2010\u2011", "-"),
        **dict.fromkeys([*map(chr, range(9)), *map(chr, range(14, 32))], UNKNOWN),
        **dict.fromkeys(map(chr, [*range(0x7F, 0xA0), *range(0x202A, 0x202F)]), UNKNOWN),
        **dict(zip("ﬀﬁﬂﬃﬄ", ["ff", "fi", "fl", "ffi", "ffl"], strict=True)),
        **{chr(_PRIVATE + ord(code)): shown for code, shown in _SYMBOL.items()},
    }
)


def plain(text: str) -> str:
    """With ordinary spaces, hyphens and widths. A private character is taken as Symbol's."""
    return text.translate(_PLAIN)


def as_shown(text: str, font: str) -> str:
    """Where the file gives private characters, the font's name says what they are."""
    if "dings" not in font.lower():
        return plain(text)
    boxes = _BOXES_2 if font.endswith("2") else _BOXES
    return "".join(boxes.get(chr(ord(c) & 0xFF), "•") if _is_code(c) else c for c in text)


def as_typed(text: str, font: str) -> str:
    """Word keeps the key that was pressed: an m in the Symbol font shows as µ."""
    if font.lower() == "symbol":
        text = "".join(_SYMBOL.get(character, character) for character in text)
    return as_shown(text, font)


def _is_code(character: str) -> bool:
    return ord(character) >> 8 in (0, _PRIVATE >> 8)
