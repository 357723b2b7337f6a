"""The ways that labs lay one radio out. 20 dBm into 2 dBi is 158.5 mW, and 18 dBm is 100 mW."""

import pytest
from helpers import codes, describe, near, problems, results_of

F, P, G = "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"
ONE, TWO = [158.5], [158.5, 100]
# Two correlated chains of 20 dBm into 2 dBi each: 23.01 dBm + 5.01 dBi.
CHAINS = [634]
READ = {
    "units on a second row": (
        f"{F},Antenna Gain,,Tune-up Conducted Power,\n"
        ",(dBi),(numeric),(dBm),(mW)\n2412,2,1.58,20,100",
        ONE,
    ),
    "a dash among the units": ("Mode,Frequency,Power,Gain\n-,MHz,dBm,dBi\nb,2412,20,2", ONE),
    "down the side": (f",WLAN,BT\n{F},2412,2402\n{P},20,18\n{G},2,2", TWO),
    "down the side, with units": (
        "Item,Unit,WLAN,BT\nFrequency,MHz,2412,2402\nConducted power,dBm,20,18\nGain,dBi,2,2",
        TWO,
    ),
    "down the side, units in the cells": (
        "Band,2412-2462 MHz,5180-5240 MHz\nConducted power,20 dBm,18 dBm\nGain,2 dBi,2 dBi",
        TWO,
    ),
    "down the side, under frequencies": (f",2412 MHz,5180 MHz\n{P},20,18\n{G},2,2", TWO),
    "a column for each bandwidth": (
        f"{F},Power 20 MHz (dBm),Power 40 MHz (dBm),{G}\n5180,20,18,2",
        TWO,
    ),
    "bandwidths under one heading": (f"{F},{P},,{G}\n,HT20,HT40,\n5180,20,18,2", TWO),
    "a column for each chain": (f"{F},Tx1 (dBm),Tx2 (dBm),{G}\n5180,20,20,2", CHAINS),
    "chains and their total": (
        f"{F},Port A (dBm),Port B (dBm),Σ Power (dBm),{G}\n5180,20,20,23.01,2",
        CHAINS,
    ),
    "chains under two headings": (
        f"{F},{P},,,{G},\n,ANT1,ANT2,MIMO,ANT1,ANT2\n2437,20,20,23.01,2,2",
        CHAINS,
    ),
    "a directional gain": (
        f"{F},Chain 0 (dBm),Chain 1 (dBm),Directional Gain (dBi)\n2437,20,20,5.01",
        CHAINS,
    ),
    "per antenna": (f"{F},Power/antenna (dBm),No. of Tx antennas,{G}\n5180,20,2,2", CHAINS),
    "per chain": (f"{F},Power per chain (dBm),Chains,{G}\n5180,20,2,2", CHAINS),
    "2x2": (f"{F},Power per chain (dBm),MIMO,{G}\n5180,20,2x2,2", CHAINS),
    "band edges": (f"Frequency Range (MHz),,{P},{G}\nFrom,To,,\n2412,2462,20,2", ONE),
    "the frequency in the channel's name": (f"Channel,{P},{G}\nLowest (2402MHz),20,2", ONE),
    "a tolerance that repeats the power": (f"{F},{P},Tolerance (dB),{G}\n2412,19,19±1,2", ONE),
    "typical and maximum": (f"{F},Typical power (dBm),Max power (dBm),{G}\n2412,18,20,2", ONE),
    "least and most": (f"{F},{P},Min gain (dBi),Max gain (dBi)\n2412,20,0,2", ONE),
    "two units in a cell": (f"{F},Power (mW),Gain (Numeric)\n2412,100(20dBm),1.585(2dBi)", ONE),
    "pulses": (f"{F},Peak Power (W),Pulse Width (us),PRF (Hz),{G}\n9400,100,1,1000,2", ONE),
    "time slots in dB": (
        f"{F},Burst Power (dBm),Division Factors (dB),Time-Averaged Power (dBm),{G}\n"
        "824.2,29.03,-9.03,20,2",
        ONE,
    ),
    "Markdown": (f"| **Mode** | Frequency<br>(MHz) | {P} | {G} |\n|:-|-:|-|-|\n|b|2412|20|2|", ONE),
    "Word": ("Mode\tFrequency\n(MHz)\tConducted\nPower\n(dBm)\tGain\n(dBi)\nb\t2412\t20\t2", ONE),
    "a cell to a line": (f"Mode\n{F}\n{P}\n{G}\nb\n2412\n20\n2\ng\n2412\n18\n2", TWO),
}
REFUSED = {
    "a duty cycle in dB that no column bears out": (
        f"{F},{P},Duty Cycle Correction Factor (dB),{G}\n915,20,-20,2",
        "give it as Duty cycle (%)",
    ),
    "the loss of the test cable": (
        f"{F},Reading (dBm),Cable loss (dB),{G}\n2412,19,1,2",
        "add it to the reading",
    ),
    "ERP or EIRP alone": (f"{F},ERP/EIRP (dBm)\n824,30", "head it EIRP or ERP"),
    "chains of an unsaid power": (f"{F},{P},Number of antennas,{G}\n2412,20,4,2", "'per chain'"),
    "the EIRP of one antenna": (f"{F},EIRP per antenna (dBm),Antennas\n2412,20,2", "the total"),
    "no number of chains": (f"{F},Power per chain (dBm),{G}\n2412,20,2", "chains: 2"),
    "two units that differ": (f"{F},{P},Power (mW),{G}\n2412,20,10,2", "20 and 10"),
    "single spaces": (f"{F} {P} {G}\n2412 20 2", "two spaces"),
}


def result_of(table, **keys):
    return results_of(describe({"channels": "t.csv", **keys}, rules=["fcc"]), {"t.csv": table})


def eirps(result):
    return [source["eirp_mw"] for source in result["sources"]]


@pytest.mark.parametrize("name", READ)
def test_layout(name):
    table, expected = READ[name]
    result = result_of(table)
    assert eirps(result) == near(expected, 1e-3)
    assert not {"table-result-differs", "column-unused"} & set(codes(result))


@pytest.mark.parametrize("name", REFUSED)
def test_what_could_be_read_too_low_is_refused(name):
    table, remedy = REFUSED[name]
    found = problems(describe({"channels": "t.csv"}), {"t.csv": table})[0]
    assert (found.file, found.line in (1, 2)) == ("t.csv", True)
    assert remedy in found.message


@pytest.mark.parametrize(
    "headings", [f"Power into antenna (dBm),{G}", f"{P},Net gain (dBi)", f"{P},Total gain (dBi)"]
)
def test_a_loss_that_may_be_counted_already_is_not_taken_off_again(headings):
    result = result_of(f"{F},{headings},Cable loss (dB)\n2412,20,2,3")
    assert eirps(result) == near(ONE, 1e-3)
    assert "column-unused" in codes(result)


def test_a_typed_band_is_not_narrowed_by_the_name_of_a_channel():
    result = result_of(f"Channel,{P},{G}\nLow (2402 MHz),20,2", band="2402-2480 MHz")
    assert result["sources"][0]["band_mhz"] == [2402, 2480]


def test_the_steps_from_a_reading_to_a_field_strength_are_passed_over():
    table = f"{F},Peak (dBuV/m),Factor (dB),Field strength (dBuV/m @ 3 m)\n433.92,60,20,80"
    # (0.01 V/m × 3 m)² / 30 Ω
    assert eirps(result_of(table)) == near([0.03])


@pytest.mark.parametrize(
    ("columns", "typed", "eirp_mw"),
    [
        (f"Power setting (dBm),{G}\n2412,17,2", {"conducted_power": "20 dBm"}, 158.49),
        (f"Power setting (dBm),{G}\n2412,20,2", {"conducted_power": "17 dBm"}, 158.49),
        (f"{P},Gain (numeric)\n2412,20,1.58", {"antenna_gain": "2 dBi"}, 158.49),
        (f"{P},Gain (numeric)\n2412,20,1.58", {"antenna_gain": ["2 dBi", "2 dBi"]}, 316.98),
        (f"{P},Gain (numeric)\n2412,20,4", {"antenna_gain": "2 dBi"}, 400),
    ],
)
def test_a_setting_or_a_numeric_gain_never_lowers_what_is_typed(columns, typed, eirp_mw):
    assert eirps(result_of(f"{F},{columns}", **typed)) == near([eirp_mw])
