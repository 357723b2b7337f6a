"""What `diff` prints for one device."""

from typing import Any

from rfexposure.assessment.advice.in_words import margin_text
from rfexposure.assessment.as_json import Json
from rfexposure.cli.console import print_table
from rfexposure.rules.registry import REGULATORS

_CLASSES = {
    "none": "no change to file",
    "new-application": "a new application",
    "not-permissive": "not a permissive change",
}


def show_diff(diff: Json) -> None:
    old, new = diff["old"], diff["new"]
    if not (old and new):
        side = old or new
        print(f"{side['file']}: {'removed' if old else 'new'}, {side['verdict']}\n")
        return
    print(f"{old['file']} -> {new['file']}: {old['verdict']} -> {new['verdict']}\n")
    if diff["inputs"]:
        rows = [(_place(c), _typed(c["old"]), _typed(c["new"])) for c in diff["inputs"]]
        print_table(("Input", "Old", "New"), rows)
    else:
        print("  No input changed.")
    for ruling in diff["assessments"]:
        regulator = REGULATORS[ruling["regulator"]]
        sides = (
            f"{s['verdict']} ({s['rules']})" if s else "not assessed"
            for s in (ruling["old"], ruling["new"])
        )
        print(f"\n  {regulator.name}: {' -> '.join(sides)}")
        results = [
            (r["subject"], *_result(r["old"]), *_result(r["new"])) for r in ruling["results"]
        ]
        print_table(("Transmitter", "Old route", "Old margin", "New route", "New margin"), results)
        if (hint := ruling["hint"]) and "renew" in hint:
            need = "must be renewed" if hint["renew"] else "need not be renewed"
            print(f"  The assessment {need}: {hint['reason']}.")
        elif hint:
            names = {**_CLASSES, **regulator.class_names}
            name = names.get(hint["class"], hint["class"].upper())
            print(f"  Hint for the TCB, who decides: {name}; {hint['reason']}.")
    print()


def _place(change: Json) -> str:
    modes = change["modes"]
    which = f" ({', '.join(modes) if len(modes) < 3 else f'{len(modes)} modes'})" if modes else ""
    which += f" ({'; '.join(change['positions'])})" if "positions" in change else ""
    return (
        f"{change['transmitter']}{which}: {change['key']}"
        if change["transmitter"]
        else str(change["key"])
    )


def _typed(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key}: {_typed(item)}" for key, item in value.items())
    if isinstance(value, list):
        return f"[{', '.join(map(_typed, value))}]"
    return "-" if value is None else str(value)


def _result(side: Json | None) -> tuple[str, str]:
    if side is None:
        return "-", "-"
    return ", ".join(side["methods"]) or "none applies", margin_text(side["margin_db"])
