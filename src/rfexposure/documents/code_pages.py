"""The text of a table that Excel saved in a local code page, which the file does not name."""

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
