"""The steps to a calculated density, in the far field or before a dish. Nothing here decides."""

from rfexposure.quantities.digits import distance_up, figure, given
from rfexposure.quantities.units import wavelength_cm
from rfexposure.rules.checks.dish import area_cm2, implied_efficiency
from rfexposure.rules.checks.far_field import REFLECTION_FACTORS
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Outcome
from rfexposure.rules.core.spread import Regions
from rfexposure.rules.core.working import Step


class Writer:
    """In W and m for a limit in W/m², and otherwise in mW and cm."""

    def __init__(self, emission: Emission, outcome: Outcome, in_si: bool) -> None:
        self.emission, self.outcome = emission, outcome
        self.per_mw, self.power_unit = (1e-3, "W") if in_si else (1.0, "mW")
        self.per_cm, self.length_unit = (1e-2, "m") if in_si else (1.0, "cm")
        factor = REFLECTION_FACTORS[emission.exposure.reflection]
        self.k, self.factor = ("k ", f"{given(factor)} × ") if factor != 1 else ("", "")
        self.eirp = self.factor + self.power(emission.eirp_mw)
        self.separation = f"{given(emission.separation_cm * self.per_cm)} {self.length_unit}"

    def power(self, milliwatts: float) -> str:
        return f"{figure(milliwatts * self.per_mw)} {self.power_unit}"

    def length(self, centimetres: float) -> str:
        return f"{figure(centimetres * self.per_cm)} {self.length_unit}"

    def density(self, value: float) -> str:
        return f"{figure(value)} {self.outcome.unit}"

    def far_field_steps(self) -> list[Step]:
        return [self.far_density(), self.far_distance()]

    def far_density(self) -> Step:
        numbers = f"{self.eirp} / (4π × ({self.separation})^{{2}})"
        symbols = f"S = {self.k}EIRP / (4π R^{{2}})"
        return Step("density", symbols, numbers, self.density(self.outcome.value))

    def far_distance(self) -> Step:
        numbers = f"√({self.eirp} / (4π × {self.density(self.outcome.limit)}))"
        return self.distance(f"√({self.k}EIRP / (4π S_{{lim}}))", numbers)

    def distance(self, symbols: str, numbers: str) -> Step:
        result = distance_up(self.outcome.min_distance_cm or 0)
        return Step("compliance_distance", f"R_{{min}} = {symbols}", numbers, result)

    def dish_steps(self) -> list[Step]:
        emission, outcome = self.emission, self.outcome
        dish, beam = emission.radio.dish, outcome.spread and outcome.spread().regions
        assert dish and beam
        f, power = outcome.frequency_mhz, self.power(beam.feed_mw)
        diameter, wavelength = self.length(dish.diameter_cm), self.length(wavelength_cm(f))
        area = f"{figure(area_cm2(dish.diameter_cm) * self.per_cm**2)} {self.length_unit}^{{2}}"
        near, far = map(self.length, (beam.near_field_extent_cm, beam.far_field_distance_cm))
        efficiency = figure(implied_efficiency(emission, dish, f))
        steps = [
            ("wavelength", "λ = c / f", f"299.8 m/µs / {given(f)} MHz", wavelength),
            (
                "feed_power",
                "P = P_{avail} / 10^{L/10}",
                f"{self.power(emission.available_mw)} / 10^{{{given(emission.radio.loss_db)}/10}}",
                power,
            ),
            ("aperture", "A = π D^{2} / 4", f"π × ({diameter})^{{2}} / 4", area),
            (
                "efficiency",
                "η = (EIRP / P) λ^{2} / (4π A)",
                f"{figure(emission.eirp_mw / beam.feed_mw)} × ({wavelength})^{{2}} / (4π × {area})",
                efficiency,
            ),
        ]
        if dish.efficiency:
            numbers = f"max({efficiency}, {given(dish.efficiency)})"
            steps.append(
                ("greater_efficiency", "η = max(η, declared)", numbers, figure(beam.efficiency))
            )
        steps += [
            (
                "near_extent",
                "R_{nf} = D^{2} / 4λ",
                f"({diameter})^{{2}} / (4 × {wavelength})",
                near,
            ),
            (
                "far_start",
                "R_{ff} = 0.6 D^{2} / λ",
                f"0.6 × ({diameter})^{{2}} / {wavelength}",
                far,
            ),
            (
                "near_density",
                f"S_{{nf}} = {self.k}16 η P / (π D^{{2}})",
                f"{self.factor}16 × {figure(beam.efficiency)} × {power} / (π × ({diameter})^{{2}})",
                self.density(beam.near_field),
            ),
            (
                "far_density",
                f"S_{{ff}} = {self.k}EIRP / (4π R_{{ff}}^{{2}})",
                f"{self.eirp} / (4π × ({far})^{{2}})",
                self.density(beam.far_field),
            ),
        ]
        return [*(Step(*step) for step in steps), self.dish_density(beam), self.dish_distance(beam)]

    def transition(self, beam: Regions) -> str:
        return f"{self.density(beam.near_field)} × {self.length(beam.near_field_extent_cm)}"

    def dish_density(self, beam: Regions) -> Step:
        at_cm, result = self.emission.separation_cm, self.density(self.outcome.value)
        if at_cm >= beam.far_field_distance_cm:
            return self.far_density()
        if beam.on_axis(at_cm) < beam.far_field:
            return Step("density", "S = S_{ff}", "the greatest at or beyond R", result)
        if at_cm <= beam.near_field_extent_cm:
            return Step("density", "S = S_{nf}", "R is in the near field", result)
        numbers = f"{self.transition(beam)} / {self.separation}"
        return Step("density", "S = S_{nf} R_{nf} / R", numbers, result)

    def dish_distance(self, beam: Regions) -> Step:
        limit, here_cm = self.outcome.limit, beam.distance_cm(self.outcome.limit)
        if abs(here_cm - (self.outcome.min_distance_cm or 0)) > 1e-9 * here_cm:
            return self.distance("the greater of the edges'", "as here, at the band's other edge")
        if beam.far_field > limit:
            return self.far_distance()
        if not here_cm:
            return self.distance("0", "the near field is within the limit")
        if here_cm == beam.far_field_distance_cm:
            return self.distance("R_{ff}", "only the far field is within the limit")
        numbers = f"{self.transition(beam)} / {self.density(limit)}"
        return self.distance("S_{nf} R_{nf} / S_{lim}", numbers)
