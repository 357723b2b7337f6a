"""What to tell a non-programmer whose file is not YAML."""

import re

import yaml

from rfexposure.inputs.errors import InputError, file_error
from rfexposure.inputs.limits import NESTING

_TAB = "this line is indented with a tab; use spaces, two for each level"
_SLIPS = (
    (r"^```", "this line came with the pasted text; delete it, and the one like it at the end"),
    (r"^ *\t", _TAB),
    (r"^[ -]*[\w ]+：", "this colon is a full-width one; type a plain colon and a space"),
    (r"^[ -]*[\w ]+:[^\s]", "a space is missing after the colon; type it like key: value"),
    (r"^ *-[^\s-]", "a space is missing after the dash; type it like - name: BLE"),
    (r"^[ -]*[^\W\d][^:]*$", "the colon is missing; type it like key: value"),
    (r"[“”‘]", "curly quotes do not quote; type straight ones, like 'this'"),
    (r': +"[^"]*\\', "a backslash has a meaning inside \"...\"; use 'single quotes' or none"),
    (r": +(?:[>|@%&*`]|- )", "this value starts with a special sign; put 'quotes' round it"),
    (r""": +(?:"[^"]*|'[^']*)$""", "this quote is never closed; close it"),
    (r""": +(?:".*"|'.*'|\[.*\]|\{.*\}) *[^\s#"'\]}]""", "put 'quotes' round the whole value"),
    (r": +(?:\[[^\]]*|\{[^}]*)$", "this bracket is never closed; close it"),
    (r""": +[^\s"'{\[][^#]*:(?: |$)""", "this value holds a colon; put 'quotes' round it"),
)
_INDENT = "the indentation is off; line this key up with the others of its block, using spaces"
_CUT = (
    "# starts a comment here, in the middle of a text; if it is part of the text, type | after "
    "the key's colon, and the whole text below it, every line indented alike with spaces"
)


def too_deep(file: str, line: int) -> InputError:
    return file_error(file, f"nesting is over the limit of {NESTING} levels; flatten it", line)


def _continues(line: str, above: str) -> bool:
    """Whether a line that is no key looks like more of the text that stands above it."""
    key = r":(?:\s|$)"
    deeper = (len(line) - len(line.lstrip(" "))) - (len(above) - len(above.lstrip(" -")))
    return not re.search(key, line) and deeper >= (1 if re.search(key, above) else 0)


def syntax_error(error: yaml.YAMLError, text: str, file: str) -> InputError:
    """The likely slip, which is often a line before the one where the parser gave up."""
    if not isinstance(error, yaml.MarkedYAMLError) or not error.problem_mark:
        control = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        return file_error(file, "this line holds an invisible control character; retype it", line)
    if "nesting" in (error.problem or ""):  # libyaml reads ahead, and has a limit of its own.
        return too_deep(file, error.problem_mark.line + 1)
    if "tab character" in (error.problem or ""):
        return file_error(file, _TAB, error.problem_mark.line + 1)
    lines = [re.sub(r"(^|\s)#.*", "", line[:500]) for line in text.split("\n")]
    stop = min(error.problem_mark.line, len(lines) - 1)
    suspects = [stop, *[number for number in range(stop) if lines[number].strip()][-1:]]
    if suspects[1:] and _continues(lines[stop], lines[suspects[1]]):
        between = enumerate(text.split("\n")[suspects[1] + 1 : stop], suspects[1] + 2)
        for number in (number for number, line in between if line.strip()):
            return file_error(file, _CUT, number)
    if error.context_mark and not (error.context or "").startswith("while parsing a block"):
        suspects.insert(0, min(error.context_mark.line, stop))
    for number in suspects:
        for pattern, advice in _SLIPS:
            if re.search(pattern, lines[number]):
                return file_error(file, advice, number + 1)
    return file_error(file, f"{_INDENT} ({error.problem})", stop + 1)
