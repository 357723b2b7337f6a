"""The regions in front of a dish, by OET Bulletin 65."""

import math

from rfexposure.device.model.radio import Dish
from rfexposure.quantities.units import aperture_efficiency, power_ratio, wavelength_cm
from rfexposure.rules.core.emission import Emission
from rfexposure.rules.core.records import Choice
from rfexposure.rules.core.spread import Regions

GREATER_EFFICIENCY = Choice(
    "Of a dish's declared efficiency and the one that its gain implies, the greater is used."
)


def feed_power_mw(emission: Emission) -> float:
    return emission.available_mw / power_ratio(emission.radio.loss_db)


def implied_efficiency(emission: Emission, dish: Dish, frequency_mhz: float) -> float:
    gain = emission.eirp_mw / feed_power_mw(emission)
    return aperture_efficiency(gain, dish.diameter_cm, frequency_mhz)


def regions(emission: Emission, dish: Dish, frequency_mhz: float, scale: float) -> Regions:
    """`scale` turns mW/cm² into the unit of the limit, and holds any reflection."""
    power_mw, diameter_cm = feed_power_mw(emission), dish.diameter_cm
    efficiency = max(implied_efficiency(emission, dish, frequency_mhz), dish.efficiency or 0)
    far_cm = 0.6 * diameter_cm**2 / wavelength_cm(frequency_mhz)
    feed_cm = dish.feed_diameter_cm
    return Regions(
        surface=scale * 4 * power_mw / area_cm2(diameter_cm),
        feed=scale * 4 * power_mw / area_cm2(feed_cm) if feed_cm else None,
        to_ground=scale * power_mw / area_cm2(diameter_cm),
        near_field=scale * 16 * efficiency * power_mw / (math.pi * diameter_cm**2),
        far_field=scale * emission.eirp_mw / (4 * math.pi * far_cm**2),
        near_field_extent_cm=diameter_cm**2 / (4 * wavelength_cm(frequency_mhz)),
        far_field_distance_cm=far_cm,
        efficiency=efficiency,
        feed_mw=power_mw,
    )


def area_cm2(diameter_cm: float) -> float:
    return math.pi * diameter_cm**2 / 4
