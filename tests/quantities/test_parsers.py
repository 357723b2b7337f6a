import math

import pytest
import yaml
from helpers import BLE, DATA, describe, near, problem, results, results_of
from hypothesis import given, settings
from hypothesis import strategies as st

from rfexposure.quantities import dates, digits, duty, parsers

SAME = [
    (case["key"], case["same_as"], typed)
    for case in yaml.load((DATA / "spellings.yaml").read_bytes(), yaml.BaseLoader)
    for typed in case["typed"]
]
HEADINGS = {
    "conducted_power": "Conducted power",
    "eirp": "EIRP",
    "band": "Band (MHz)",
    "frequency": "Frequency",
    "field_strength": "Field strength",
    "antenna_gain": "Antenna gain",
    "duty_cycle": "Duty cycle",
    "separation": "Separation",
    "tune_up": "Tune-up tolerance",
    "cable_loss": "Cable loss",
}
REFUSED = [
    ("conducted_power", "20", "unit is missing"),
    ("conducted_power", "20 dB", "not a power"),
    ("conducted_power", "-5 mW", "negative"),
    ("conducted_power", "nan dBm", "not a number"),
    ("conducted_power", "inf mW", "not a number"),
    ("conducted_power", "4000 dBm", "largest power accepted is 100 dBm"),
    ("conducted_power", "1e999 W", "largest power"),
    ("conducted_power", "250 MW", "mega"),
    ("conducted_power", "250 ㎿", "mega"),
    ("conducted_power", "20¹ mW", "footnote"),
    ("conducted_power", "1 5 dBm", "not one number"),
    ("conducted_power", "> 5 dBm", "upper bound"),
    ("conducted_power", "10 ± 2 mW", "dB or %"),
    ("conducted_power", "20 dBm (10 mW)", "not the same"),
    ("cable_loss", "0.2 dB/m", "needs the length"),
    ("duty_cycle", "6 ms × 300 Hz", "up to 100 %"),
    ("conducted_power", "10-20 dBm", "not a unit"),
    ("frequency", "2,480 MHz", "2480 or 2.480"),
    ("frequency", "2480", "unit is missing"),
    ("frequency", "0 MHz", "3 kHz to 300 GHz"),
    ("frequency", "2480 mHz", "milli"),
    ("band", "2480-2402 MHz", "order"),
    ("band", "2.4 GHz", "both edges"),
    ("band", "902-928, 2400-2483.5 MHz", "more than one range"),
    ("field_strength", "63.89 dBuV/m", "measuring distance"),
    ("field_strength", "1 MV/m @ 3 m", "mega"),
    ("field_strength", "20 dBuA/m @ 3 m", "not a unit"),
    ("antenna_gain", "2", "dBi or 0 dBd"),
    ("antenna_gain", "2 dBm", "dBi or 0 dBd"),
    ("antenna_gain", "2 ± 1 dBi", "worst case"),
    ("duty_cycle", "25", "% is missing"),
    ("duty_cycle", "-20 dB", "1 % (10·log) or 10 % (20·log"),
    ("duty_cycle", "10 s / 60 min", "6 minutes"),
    ("duty_cycle", "120 %", "up to 100 %"),
    ("duty_cycle", "0 %", "above 0 %"),
    ("duty_cycle", "1/0", "above 0 %"),
    ("cable_loss", "-1 dB", "positive"),
    ("tune_up", "-1 dB", "may rise"),
    ("separation", "-5 mm", "negative"),
    ("separation", "< 50 mm", "least distance"),
]


def with_key(key, typed):
    return {k: v for k, v in BLE.items() if (k, key) != ("band", "frequency")} | {key: typed}


def as_table(key, typed):
    transmitter = {k: v for k, v in with_key(key, typed).items() if k != key}
    table = f'Mode\t{HEADINGS[key]}\nM\t"{typed}"\n'
    at = "1 m" if key == "separation" else "20 cm"
    return describe(transmitter | {"channels": "t.csv"}, at=at), {"t.csv": table}


def numbers(result):
    (source,) = result["sources"]
    return [*source["band_mhz"], source["available_mw"], source["eirp_mw"], source["separation_cm"]]


@pytest.mark.parametrize(("key", "plain", "typed"), SAME)
def test_spellings_agree_in_a_file_and_in_a_table(key, plain, typed):
    base = {"conducted_power": None} if key in ("eirp", "field_strength") else {}
    expected = near(numbers(results(with_key(key, plain) | base)), 1e-6)
    assert numbers(results(with_key(key, typed) | base)) == expected
    description, files = as_table(key, typed)
    description["transmitters"][0] |= base
    assert numbers(results_of(description, files)) == expected


@pytest.mark.parametrize(("key", "typed", "cause"), REFUSED)
def test_a_refusal_names_its_place_and_cause(key, typed, cause):
    found = problem(describe(with_key(key, typed)))
    assert (found.file, found.key) == ("d.yaml", f"transmitters[0].{key}")
    assert found.line > 9
    assert cause in found.message
    found = problem(*as_table(key, typed))
    assert (found.file, found.line) == ("t.csv", 2)
    assert "column B" in found.key
    assert cause in found.message


@pytest.mark.parametrize(
    ("parse", "typed", "value"),
    [
        (parsers.sar_w_per_kg, "< 0,8 mW/g", 0.8),
        (parsers.density_w_per_m2, "0.2 mW/cm²", 2),
        (parsers.density_w_per_m2, "200 µW/cm^2", 2),
        (parsers.density_w_per_m2, "2 W/㎡", 2),
        (parsers.e_field_v_per_m, "120 dBµV/m", 1),
        (parsers.h_field_a_per_m, "250 mA/m", 0.25),
        (parsers.h_field_a_per_m, "-20 dBA/m", 0.1),
        (parsers.current_a, "500 mA rms", 0.5),
        (parsers.length_cm, "2 ft", 60.96),
    ],
)
def test_measured_quantities(parse, typed, value):
    assert parse(typed) == near(value)


@pytest.mark.parametrize(
    "typed",
    [
        "2025-03-31",
        "2025/3/31",
        "31.03.2025",
        "03/31/2025",
        "31 March 2025",
        "Mar. 31st, 2025",
        "Monday, March 31, 2025",
        "31-MAR-2025",
        "31 mars 2025",
        "2025年3月31日",
        "20250331",
        "2025-03-31 00:00:00",
    ],
)
def test_dates(typed):
    assert str(dates.date(typed)) == "2025-03-31"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("03/04/2025", "2025-03-04 or 2025-04-03"),
        ("31/02/2025", "not a date"),
        ("1.2.25", "not a date"),
    ],
)
def test_dates_that_are_refused(typed, cause):
    assert cause in problem(describe(report={"date": typed})).message


PARSERS = [
    parsers.power_mw,
    parsers.band,
    parsers.band_edges,
    parsers.least_distance_cm,
    parsers.gain_dbi,
    parsers.loss_db,
    parsers.tune_up_db,
    duty.duty_cycle,
    parsers.field_reading,
    parsers.h_field_a_per_m,
    parsers.density_w_per_m2,
    parsers.sar_w_per_kg,
    parsers.current_a,
    dates.date,
]
PIECES = [
    *"0123456789.,+-−±~/@%()<>e² ",
    "e999",
    "e-999",
    "dB",
    "dBm",
    "mW",
    "MHz",
    "V/m",
    "m",
    "ms",
]
NEARLY_QUANTITIES = st.lists(st.sampled_from(PIECES), max_size=10).map("".join)


@settings(max_examples=900)
@given(st.text() | NEARLY_QUANTITIES)
def test_any_text_gives_a_finite_value_or_a_refusal(text):
    for parse in PARSERS:
        try:
            value = parse(text)
        except ValueError as error:
            assert ";" in str(error), "a refusal says what to type"
        else:
            parts = [value] if isinstance(value, float) else getattr(value, "__dict__", {}).values()
            assert all(map(math.isfinite, parts))


@given(st.floats(1e-20, 1e9), st.floats(0.003, 300_000), st.floats(0.001, 1e5))
def test_a_printed_quantity_reads_back(power_mw, frequency_mhz, distance_cm):
    assert parsers.power_mw(f"{digits.figure(power_mw)} mW") == near(power_mw, 5.1e-4)
    band = parsers.Band(frequency_mhz, 300_000)
    assert parsers.band(f"{band} MHz").low_mhz == near(frequency_mhz, 1e-6)
    assert parsers.least_distance_cm(digits.distance(distance_cm)) == near(distance_cm, 1e-6)
