"""The whole calculation for one device."""

from dataclasses import dataclass, field, replace
from typing import Any

from rfexposure.assessment import as_json
from rfexposure.assessment.advice.evaluation import evaluations
from rfexposure.assessment.advice.headroom import Explorer
from rfexposure.assessment.advice.review import review
from rfexposure.assessment.auto_separation import auto_separation_cm
from rfexposure.assessment.distances import Bystanders, bystanders
from rfexposure.assessment.judge import emitter_of, rule_on
from rfexposure.assessment.results import (
    Advice,
    Emitter,
    Headroom,
    Notice,
    Ruling,
    Verdict,
    passes,
    worst_of,
)
from rfexposure.device.resolved import Device


@dataclass(frozen=True)
class Assessment:
    """`verdict`, `passed` and `to_dict()` are public. The rest may change between releases."""

    verdict: Verdict
    device: Device = field(repr=False)
    emitters: tuple[Emitter, ...] = field(repr=False)
    rulings: tuple[Ruling, ...] = field(repr=False)
    headroom: tuple[Headroom, ...] = field(repr=False)
    advice: tuple[Advice, ...] = field(repr=False)
    warnings: tuple[Notice, ...] = field(repr=False)
    bystanders: Bystanders | None = field(repr=False)

    @property
    def passed(self) -> bool:
        return passes(self.verdict)

    def to_dict(self) -> dict[str, Any]:
        """This device's entry in the results JSON."""
        return {
            "file": self.device.file,
            "verdict": self.verdict,
            "fingerprint": self.device.fingerprint,
            "sources": [as_json.source(emitter) for emitter in self.emitters],
            "assessments": [as_json.ruling(ruling) for ruling in self.rulings],
            "headroom": [as_json.headroom(headroom) for headroom in self.headroom],
            "advice": [as_json.advice(advice) for advice in self.advice],
            "warnings": [{"code": w.code, "message": w.message} for w in self.warnings],
            "inputs": as_json.inputs(self.device),
        }


def assess(device: Device) -> Assessment:
    """Apply the device's rule sets."""
    auto_cm = auto_separation_cm(device)
    emitters = tuple(emitter_of(source, device.exposure, auto_cm) for source in device.sources)
    return _assess(device, emitters, bystanders(device, emitters))


def under_one_rule_set(assessment: Assessment, rules: str) -> Assessment:
    """For one regulator's own exhibit, at the distances that were found for all."""
    others = assessment.bystanders
    if others:
        others = replace(others, rulings=tuple(r for r in others.rulings if r.rules.id == rules))
    return _assess(replace(assessment.device, rules=(rules,)), assessment.emitters, others)


def _assess(device: Device, emitters: tuple[Emitter, ...], others: Bystanders | None) -> Assessment:
    rulings = rule_on(device, emitters)
    explorer = Explorer(device, rulings)
    return Assessment(
        verdict=worst_of(ruling.verdict for ruling in rulings),
        device=device,
        emitters=emitters,
        rulings=rulings,
        headroom=tuple(map(explorer.headroom, explorer.names)),
        advice=(*explorer.advice(), *evaluations(device, rulings)),
        warnings=review(device, rulings, explorer, others),
        bystanders=others,
    )
