"""TeX, Markdown, HTML and the glyphs of a PDF, as one plain notation: 4π × 20^(2), mW/cm2."""

import html
import re
import unicodedata

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_GLYPHS = str.maketrans(
    dict.fromkeys("−–—―‐‑‒﹣\uf02d", "-")
    | dict.fromkeys("·∙⋅•∗✕\uf0b4\uf0d7\uf02a", "×")
    | dict.fromkeys("≦⩽\uf0a3", "≤")
    | dict.fromkeys("≧⩾\uf0b3", "≥")
    | dict.fromkeys("≈≒≅\uf03d", "=")
    | dict.fromkeys("μµ\uf06d", "u")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("〜∼", "~")
    | dict.fromkeys("Ππ∏\uf070", "π")
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\ufeff")
    | {"\uf0d6": "√", "\uf02b": "+", "\uf0b1": "±", "½": "(1/2)", "【": "[", "】": "]"}
)
_COMMANDS = {"times": "×", "cdot": "×", "ast": "×", "div": "/", "pi": "π", "mu": "u", "pm": "±"}
_COMMANDS |= {"le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "lt": "<", "gt": ">", "approx": "="}
_COMMANDS |= {"sqrt": "√", "sim": "~", "left": "", "right": "", "quad": " ", "qquad": " "}
_GROUP = re.compile(r"(\\[a-z]+ ?|[_^])?\{([^{}]*)\}")
# A plain copy lowers what was raised, and a dot that multiplies may come out as a full stop.
_LOST_IN_A_COPY = [
    (re.compile(pattern), meant)
    for pattern, meant in (
        (r"\) ?(1/2|0\.5)(?= *(?:=|$))", r")^(\1)"),
        (r"([)\]])2(?![\d.,])", r"\1^2"),
        (r"(?<=\d) ?[x×*] ?10(-\d\d?)(?![\d.])", r"e\1"),
        (r"\b10(\([-\d.]+ ?/ ?20\)) ?/ ?106\b", r"10^\1/10^6"),
        (r"(?<=[)\]]) ?[.ꞏ] ?(?=[(\[]*√)", " × "),
    )
]
_DEEPEST = 12
_TAGS = "a|b|i|u|p|br|em|strong|div|span|sub|sup|li|ul|ol|input|img|h[1-6]|font|small|math"


def plain(text: str) -> str:
    if "<" in text:
        text = re.sub(r"(?i) ?<sup>([^<]{0,40})</sup>", r"^(\1)", text)
        text = re.sub(r"(?i)<(?:br|/p|/div|/li)\b[^<>]{0,200}>", " ", text)
        text = re.sub(rf"(?i)</?(?:{_TAGS})(?:\s[^<>]{{0,500}})?/?>", "", text)
    if "&" in text:
        text = html.unescape(text)
    if "\\" in text or "$" in text or "^{" in text or "_{" in text:
        text = _without_tex(text)
    if not text.isascii():
        text = re.sub(" ?([⁰¹²³⁴-⁹⁻⁺]+)", lambda m: f"^({m[1].translate(_RAISED)})", text)
        text = unicodedata.normalize("NFKC", text.translate(_GLYPHS)).translate(_GLYPHS)
    text = re.sub(r"\*\*([^*]{1,300})\*\*|^ {0,3}#+ |^\*\*|\*\* *$|`", lambda m: m[1] or "", text)
    text = re.sub(
        r"(?i)(W) ?/ ?(c?m)(?: ?\^ ?\(2\)| ?\^?2| 2(?= ?\)))?(?![a-z0-9])", r"\1/\g<2>2", text
    )
    text = re.sub(
        r"(?<=\d) ?[x×*] ?10 ?\^ ?(?:\(([-+]?\d{1,2})\)|([-+]?\d{1,2})\b)", _exponent, text
    )
    for pattern, meant in _LOST_IN_A_COPY:
        text = pattern.sub(meant, text)
    text = re.sub(r"(?i)\be\.(i\.)?r\.p\b\.?", lambda m: "EIRP" if m[1] else "ERP", text)
    text = re.sub(r"\+ ?/ ?-", "±", text).replace("<=", "≤").replace(">=", "≥")
    return with_duty_in_percent(re.sub(r"[\x00-\x08\x0a-\x1f\x7f-\x9f]", " ", text))


def with_duty_in_percent(text: str) -> str:
    """A duty cycle of 1/4 or 1:8.3 would otherwise be read as 1."""
    share = r"(?i)(duty[^\d\n]{0,20})1 ?[:/] ?([1-9]\d{0,3}(?:\.\d+)?)(?! ?[\d=])"
    return re.sub(share, lambda match: f"{match[1]}{100 / float(match[2]):.2f} %", text)


def _exponent(match: re.Match[str]) -> str:
    is_more = match.string[match.end() : match.end() + 1] == "."
    return match[0] if is_more and match[2] else f"e{match[1] or match[2]}"


def _without_tex(text: str) -> str:
    text = text.replace("\\{", "(").replace("\\}", ")").replace("$", "")
    text = re.sub(r"\\[,;:! ]|\\\\|~(?=\\)", " ", text)
    text = re.sub(r"\\([a-zA-Z]+)", lambda m: _COMMANDS.get(m[1], m[0]), text)
    for _ in range(_DEEPEST):
        text = re.sub(r"\\[dt]?frac ?\{([^{}]*)\} ?\{([^{}]*)\}", r"((\1)/(\2))", text)
        text, count = _GROUP.subn(_group, text)
        if not count:
            break
    return text.replace("\\", "")


def _group(match: re.Match[str]) -> str:
    """The groups of a fraction wait until nothing is nested in either."""
    lead, inside = (match[1] or "").strip(), match[2]
    is_denominator = not lead and match.string[: match.start()].rstrip(" ").endswith("}")
    if lead.endswith("frac") or (is_denominator and "frac" in match.string):
        return match[0]
    if lead == "_":
        return inside.replace(" ", "")
    if lead in ("^", "\\log", ""):
        return f"{lead}({inside})"
    return inside
