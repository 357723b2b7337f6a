"""The text of a table in a local code page, which a web page names and a CSV file does not."""

import contextlib
import os
import re

from rfexposure.inputs.errors import InputError, Remark
from rfexposure.inputs.files import decode, is_unicode

_NAMES = {
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp932": "Japanese (Shift-JIS)",
    "cp949": "Korean",
    "cp1251": "Cyrillic",
}
# Signs that stand among a table's ASCII, and words of its headings. A wrong guess garbles them.
_SENSE = re.compile(
    r"\d ?[±～〜~–×] ?[-+]?\d|[(（][ -~µμ]{1,12}）|（[ -~µμ]{1,12}\)|[A-Za-z][µμ][VA]|\d ?％"
    r"|频率|頻率|功率|增益|天线|天線|模式|周波数|電力|出力|利得|주파수|출력|이득|[Чч]астот|[Мм]ощност|дБ|МГц"
)
_SAMPLE_BYTES = 100_000
_CHARSET = re.compile(
    rb"(?i)<(?:meta\s[^<>]{0,200}?charset|\?xml\s[^<>]{0,200}?encoding) ?= ?[\"']? ?([\w:-]+)"
)
# What Windows means by these names.
_WIDER = {"shift_jis": "cp932", "gbk": "gb18030", "big5": "cp950"}


def decode_page(data: bytes, file: str) -> str | None:
    """A web page in the encoding that it names, unless its bytes show that it is in another."""
    top = re.sub(rb"(?s)<!--.*?(?:-->|\Z)", b"", data[:_SAMPLE_BYTES])
    if not top.lstrip().startswith(b"<") or not (named := _CHARSET.search(top)):
        return None
    import webencodings

    known = webencodings.lookup(named[1].decode())
    if not known or known.name.startswith("utf"):
        return None
    # An editor saves a page as UTF-8 and leaves the old name in it.
    if known.name.startswith(("windows", "iso-8859")) and is_unicode(data):
        return None
    try:
        return decode(data.decode(_WIDER.get(known.name, known.codec_info.name)).encode(), file)
    except (UnicodeDecodeError, LookupError):
        return None


def decode_table(data: bytes, file: str, remarks: list[Remark]) -> str:
    if is_unicode(data):
        return decode(data, file)
    sample = data[:_SAMPLE_BYTES].rpartition(b"\n")[0] if data[_SAMPLE_BYTES:] else data
    scores = {}
    for encoding in ("cp1252", *_NAMES):
        with contextlib.suppress(UnicodeDecodeError):
            scores[encoding] = len(_SENSE.findall(sample.decode(encoding)))
    best = [encoding for encoding, score in scores.items() if score == max(scores.values())]
    if "cp1252" in best:
        with contextlib.suppress(InputError):
            return decode(data, file)
    best = [encoding for encoding in best if encoding in _NAMES]
    if not best:
        return decode(data, file)
    encoding = _likeliest(sample, best) if best[1:] else best[0]
    message = (
        f"{os.path.basename(file)} does not name its encoding, and was read as {_NAMES[encoding]}; "
        "if its names look wrong, save it as CSV UTF-8."
    )
    remarks.append(Remark("encoding-guessed", message))
    return decode(data.decode(encoding, errors="replace").encode(), file)


def _likeliest(sample: bytes, encodings: list[str]) -> str:
    import charset_normalizer

    words = b" ".join(re.findall(rb"(?:[\x80-\xff][\x40-\xff]?)+", sample))
    matches = charset_normalizer.from_bytes(words, cp_isolation=encodings, threshold=0.5)
    ranked = (name for match in matches for name in match.could_be_from_charset)
    return next((name for name in ranked if name in encodings), encodings[0])
