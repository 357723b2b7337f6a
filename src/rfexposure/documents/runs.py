"""What a cell means when parts of its text are raised, lowered, struck out or hidden.

A reader of any format cuts a cell into runs, and `meaning_of` does the rest. The runs `-1` and a
raised `2` mean -1 with a footnote, while `mW/cm` and a raised `2` mean mW/cm².
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby

from rfexposure.quantities.quoting import quoted

SMALLEST_POINTS = 2
"""Smaller text cannot be read on a page, so a reader marks it as hidden."""

_AS_RAISED = str.maketrans("0123456789-−–+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁻⁺")
_ONE_MARK = r"[(\[]?(?:notes? ?)?(?:\d{1,2}|[a-z]|[ivx]{2,4}|[*†‡§¶#]{1,3}\d?|[¹²³⁴-⁹])[)\].]?"
_MARKS = re.compile(rf"(?i){_ONE_MARK}(?:(?:[,;] ?| |(?=[(\[])){_ONE_MARK}){{0,5}}")
_AREA = re.compile(r"(?i)(?<![a-z])(?<![va]/)(?:[cmk]?m|in|ft)$")
_TEN = re.compile(r"\s*[<≤]? ?10")
_CONTEXT = 20


@dataclass(frozen=True)
class Run:
    """Text in one format. A tracked deletion is struck, and a tracked insertion is plain."""

    text: str
    is_raised: bool = False
    is_lowered: bool = False
    is_struck: bool = False
    is_hidden: bool = False


@dataclass(frozen=True)
class Meaning:
    text: str
    set_aside: tuple[str, ...] = ()
    """What is not in the text, in words for the user, such as "the footnote mark '2'"."""
    refusal: str = ""
    """Why the text cannot be trusted as a value, and what to do about it."""
    is_struck: bool = False
    """All of it is struck out. The text is then what was struck, and there is a refusal."""
    is_hidden: bool = False
    """All of it is hidden. The text is then what was hidden."""


def meaning_of(runs: Iterable[Run]) -> Meaning:
    """The reader puts a space between paragraphs. White space is otherwise left as it is."""
    every = [run for run in runs if run.text]
    inked = [run for run in every if run.text.strip()]
    is_hidden = bool(inked) and all(run.is_hidden for run in inked)
    is_struck = bool(inked) and all(
        run.is_struck for run in inked if is_hidden or not run.is_hidden
    )

    def why_left_out(run: Run) -> str:
        if run.is_hidden and not is_hidden:
            return "hidden"
        return "struck" if run.is_struck and not is_struck else ""

    kept: list[Run] = []
    set_aside = []
    for why, group in groupby(every, why_left_out):
        alike = list(group)
        text = "".join(run.text for run in alike)
        if why and text.strip():
            set_aside.append(f"the {why} text {quoted(text.strip())}")
        elif why != "hidden":  # A space that is struck out still parts two numbers on the page.
            kept += alike
    text, marks, refusal = _on_one_line(kept)
    if is_struck:
        refusal = "this cell is struck out; type the value that holds, or delete the row"
    return Meaning(text, (*set_aside, *marks), refusal, is_struck, is_hidden)


def _level(run: Run) -> str:
    return "raised" if run.is_raised else "lowered" if run.is_lowered else ""


def _on_one_line(runs: list[Run]) -> tuple[str, list[str], str]:
    """The text, the footnote marks that were taken out of it, and any refusal."""
    parts = [(level, "".join(run.text for run in group)) for level, group in groupby(runs, _level)]
    if len({level for level, text in parts if text.strip()}) < 2:
        whole = "".join(text for _, text in parts)
        if re.fullmatch(r"\s*\d\s*", whole) and any(level and t.strip() for level, t in parts):
            return whole, [], "this cell may hold only a footnote mark; type its value on the line"
        return whole, [], ""
    line, marks, refusal = "", [], ""
    for index, (level, text) in enumerate(parts):
        if not level or not (own := text.strip()):
            line += text
            continue
        before = line[-_CONTEXT:]
        after = text[len(text.rstrip()) :] + "".join(t for _, t in parts[index + 1 : index + 2])
        if (written := _as_written(level, before, own, after)) is not None:
            # A bare power of ten gets the factor that makes it a number.
            is_bare = _TEN.fullmatch(line) and written.startswith("⁻")
            line = (line[:-2] + "1×10" if is_bare else line) + text.replace(own, written)
        elif _is_mark(before, own, after) and not _may_be_exponent(level, line, own):
            marks.append(f"the footnote mark {quoted(own)}")
            line += text.replace(own, "")
        else:
            line += f" {text} "
            if re.search(r"\d\s*$", before) or re.match(r"\s*[.,]?\d", after) or own[-1].isdigit():
                refusal = (
                    f"the {level} {quoted(own)} may be a footnote mark or a part of the value; "
                    "type the value on the line, with no mark"
                )
    return line, marks, refusal


def _as_written(level: str, before: str, own: str, after: str) -> str | None:
    """An exponent, an index or an ending, which belongs to the text. None for anything else."""
    if level == "lowered":
        is_index = before[-1:].isalpha() and not re.match(r"[.,]?\d", after)
        return own if is_index else None
    if re.fullmatch(r"(?i)st|nd|rd|th|tm|[®™°]|\+", own) and not re.match(r"\s*\d", after):
        return own
    if re.search(r"\d[eE]$", before) and re.fullmatch(r"[-−–+]\d{1,3}", own):
        return own
    is_negative = re.fullmatch(r"[-−–]\d{1,3}", own)
    if re.fullmatch(r"[-−–+]?\d{1,3}", own) and (
        re.search(r"(?:[\d(\[] ?[xX]|[×*·⋅]| x) ?10$", before)
        or (is_negative and re.search(r"(?:(?<![\d.,])10|[^\W\d])$", before))
        or (own == "2" and _AREA.search(before))
    ):
        return own.translate(_AS_RAISED)
    return None


def _is_mark(before: str, own: str, after: str) -> bool:
    is_inside_number = re.search(r"\d[.,]?$", before) and re.match(r"[.,]?\d", after)
    is_decimal = re.search(r"\d[.,]$", before)
    return bool(len(own) < 40 and _MARKS.fullmatch(own) and not is_inside_number and not is_decimal)


def _may_be_exponent(level: str, line: str, own: str) -> bool:
    """10² is a hundred, or ten with a footnote. 10¹ is ten either way."""
    return bool(level == "raised" and _TEN.fullmatch(line) and own.isdigit() and own != "1")
