"""Over random stacks of base, variant, position, mode and table, no worse value is lost."""

import copy
import random
import re

import pytest
from helpers import IDENTITY, as_bytes, results_of

import rfexposure

# Kindest first. The last of each is worse than any that a stack is made with.
VALUES = {
    "separation": ["60 cm", "40 cm", "30 cm", "21 cm"],
    "conducted_power": ["10 dBm", "13 dBm", "16 dBm", "29 dBm"],
    "antenna_gain": ["1 dBi", "2 dBi", "3 dBi", "14 dBi"],
    "duty_cycle": ["10 %", "20 %", "50 %", "90 %"],
    "cable_loss": ["3 dB", "2 dB", "1 dB", "0.25 dB"],
    "tune_up": ["0.5 dB", "1 dB", "1.5 dB", "4 dB"],
}
# A stack has one of these sets as well, since some of their keys exclude each other.
EXTRAS = [
    {},
    {"back_off": ["7 dB", "6 dB", "5 dB", "0.125 dB"]},
    {"beamforming_gain": ["1.1 dB", "2.1 dB", "3.1 dB", "9.1 dB"]},
    {
        "streams": [4, 3, 2, 1],
        "antenna_gain": [[f"{gain} dBi", *["0 dBi"] * 3] for gain in (1, 2, 3, 14)],
        "duty_cycle": ["1:10", "1:5", "1:2", "1:1.1"],
    },
]
HEADINGS = {
    "separation": "Separation",
    "conducted_power": "Conducted power",
    "antenna_gain": "Antenna gain",
    "duty_cycle": "Duty cycle",
    "cable_loss": "Cable loss",
}


class Stack:
    def __init__(self, seed):
        self.dice, self.slots = random.Random(seed), []
        self.choices = VALUES | EXTRAS[seed % len(EXTRAS)]
        self.files = {"_base.yaml": self.layer(0), "d.yaml": self.layer(1)}
        self.files["_base.yaml"] |= {"device": IDENTITY, "rules": ["fcc-v06"]}
        self.files["d.yaml"]["extends"] = "_base.yaml"
        self.rows = []
        if self.maybe(0.4):
            plain = [key for key in HEADINGS if not isinstance(self.choices[key][0], list)]
            keys = ["conducted_power", *(key for key in plain if self.maybe(0.15))]
            self.rows = [self.values(2, (name,), keys, ()) for name in "bg"]
            self.dice.choice(list(self.files.values()))["transmitters"][0]["channels"] = "t.csv"

    def maybe(self, chance):
        return self.dice.random() < chance

    def values(self, rank, scope, needed=(), optional=None):
        optional = self.choices if optional is None else optional
        keys = dict.fromkeys([*needed, *(key for key in optional if self.maybe(0.15))])
        found = {key: copy.copy(self.dice.choice(self.choices[key][:-1])) for key in keys}
        self.slots += [(rank, scope, found, key) for key in found]
        return found

    def named(self, rank, scope, **more):
        found = self.values(rank, scope, **more)
        found["name"] = scope[-1]
        return found

    def radio(self, rank, scope, needed=()):
        radio = self.named(rank, (*scope, "A"), needed=needed)
        if modes := [self.named(rank, (*scope, "A", name)) for name in "MN" if self.maybe(0.3)]:
            radio["modes"] = modes
        return radio

    def layer(self, rank):
        needed = ("conducted_power", "antenna_gain") * (rank == 0)
        radio = self.radio(rank, (), needed)
        if rank == 0:
            radio["band"] = "2412-2462 MHz"
        exposure = self.values(rank, (), ["separation"] * (rank == 0), ["separation"])
        layer = {"transmitters": [radio]} | ({"exposure": exposure} if exposure else {})
        for name in (name for name in "PQ" if self.maybe(0.3)):
            position = self.named(rank, (name,), optional=["separation"] * 3)
            if self.maybe(0.5):
                position["transmitters"] = [self.radio(rank, (name,))]
            layer.setdefault("positions", []).append(position)
        return layer

    def texts(self):
        texts = {name: as_bytes(copy.deepcopy(each)).decode() for name, each in self.files.items()}
        if self.rows:
            lines = [["Mode", "Frequency", *map(HEADINGS.get, self.rows[0])]]
            for name, row in zip("bg", self.rows, strict=True):
                lines.append([name, "2412-2462 MHz", *row.values()])
            texts["t.csv"] = "".join(",".join(line) + "\n" for line in lines)
        return texts

    def result(self):
        texts = self.texts()
        try:
            return results_of(texts["d.yaml"], texts)
        except rfexposure.InputError:
            return None

    def place_of(self, key, value):
        value = f"{key}: {value}" if key == "streams" else value
        value = value[0] if isinstance(value, list) else value
        ((name, text),) = (each for each in self.texts().items() if value in each[1])
        return name, text[: text.index(value)].count("\n") + 1

    def is_replaced(self, rank, scope, key):
        """By the variant, for the same radio or place, or for a mode or position that it had."""

        def parts(names):
            return [n for n in names if n in "PQ"], [n for n in names if n in "AMN"]

        position, names = parts(scope)
        return any(
            position in ([], there) and own[: len(names)] == names and bool(own) == bool(names)
            for later, where, _, stated in self.slots
            if (rank, later, stated) == (0, 1, key)
            for there, own in [parts(where)]
        )


def figures(result):
    return [(each["eirp_mw"], -each["separation_cm"]) for each in result["sources"]]


@pytest.mark.parametrize("batch", range(2))
def test_a_worse_value_never_helps_and_moves_a_result_or_is_reported(batch):
    judged = 0
    for seed in range(batch * 48, batch * 48 + 48):
        stack = Stack(seed)
        if not (before := stack.result()):
            continue
        for rank, scope, holder, key in stack.dice.sample(stack.slots, 3):
            kept, holder[key] = holder[key], stack.choices[key][-1]
            if after := stack.result():
                judged += 1
                case = seed, scope, key, stack.texts()
                margins = [each["assessments"][0]["margin_db"] for each in (before, after)]
                assert margins[1] <= margins[0] + 1e-9, case
                for old, new in zip(figures(before), figures(after), strict=True):
                    assert all(n >= o - 1e-9 for o, n in zip(old, new, strict=True)), case
                file, line = stack.place_of(key, holder[key])
                said = " ".join(warning["message"] for warning in after["warnings"])
                assert (
                    figures(before) != figures(after)
                    or stack.is_replaced(rank, scope, key)
                    or re.search(rf"{file}:{line}\b", said)
                ), case
            holder[key] = kept
    assert judged > 30
