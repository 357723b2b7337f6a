"""For a device that does not pass: what would have to be measured."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rfexposure.assessment.judge import rule_on
from rfexposure.assessment.results import Advice, Finding, Group, Ruling
from rfexposure.device.resolved import Device, in_position
from rfexposure.rules.core.records import RuleSet


def evaluations(device: Device, rulings: Sequence[Ruling]) -> Iterator[Advice]:
    for ruling in rulings:
        messages = [m for finding in ruling.findings for m in _for_finding(ruling.rules, finding)]
        messages += [m for group in ruling.groups for m in _for_group(ruling.rules, group)]
        messages += _other_rule_set(device, ruling)
        for message in dict.fromkeys(messages):
            yield Advice("evaluation", f"{ruling.rules.regulator.name}: {message}")


def _other_rule_set(device: Device, ruling: Ruling) -> Iterator[str]:
    """Named only once it has been seen to pass."""
    name = ruling.rules.alternative
    if name and ruling.verdict == "evaluation-required":
        emitters = [finding.emitter for finding in ruling.findings]
        (other,) = rule_on(replace(device, rules=(name,)), emitters)
        if other.passed:
            yield f"as it stands, it passes under {other.rules.title} [type {name} under rules]."


def _for_finding(rules: RuleSet, finding: Finding) -> Iterator[str]:
    source, emission = finding.emitter.source, finding.emitter.emission
    name = in_position(source.transmitter, source.position)
    is_measured = any(check.outcome.is_measured for check in finding.deciding)
    if finding.verdict == "exceeds-limit" and is_measured:
        yield f"{name} was measured above the limit; change the design and measure it again."
        return
    if any(check.method.kind == "ceiling" for check in finding.deciding):
        yield f"the peak of {name} is too high, which no duty cycle or measured mean makes up for."
        return
    for check in finding.checks.values():
        if check.outcome.open_question:
            yield f"{name} needs an evaluation, since {check.outcome.open_question}."
    if finding.lacks_heating or finding.verdict == "exceeds-limit":
        yield f"as it stands, {name} needs {rules.evaluation(emission)}."
    if finding.lacks_nerves:
        yield f"{name} {rules.nerve_evaluation}."


def _for_group(rules: RuleSet, group: Group) -> Iterator[str]:
    if group.passed:
        return
    if group.ratio is not None:
        yield (
            f"as they stand, {group.label} need measured results that bring the "
            "sum to 1 or less, or a design in which they never run together [type it under "
            "simultaneous]."
        )
    for share in group.shares:
        emitter = share.finding.emitter
        if share.term is None and share.finding.passed:
            hint = rules.no_term_reasons.get(share.finding.deciding[0].method.id, "")
            yield (
                f"{in_position(emitter.source.transmitter, group.position)} passes alone but "
                "gives no term in the sum; it needs "
                f"{rules.evaluation(emitter.emission)}. {hint}"
            ).rstrip()
