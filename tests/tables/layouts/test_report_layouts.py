"""Tables as test reports print them. 20 dBm into 2 dBi is 158.5 mW, and 18 dBm is 100 mW."""

import pytest
from helpers import codes, describe, near, problems, results_of, workbook

F, P, G = "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"
ONE, TWO = [158.5], [158.5, 100]
# Two correlated chains of 20 dBm into 2 dBi each: 23.01 dBm + 5.01 dBi.
CHAINS = [634]
READ = {
    "a title and lines that name the modes": (
        f"802.11b\n{F},{P},{G}\n2412,20,2\n802.11g\n2412,18,2",
        TWO,
    ),
    "a column for each temperature": (
        f"{F},{P},,,{G}\n,25 °C,-20 °C,55 °C,\n2412,19,20,18,2\n2437,18,--,17,2",
        TWO,
    ),
    "the quantity in the title": (f"EIRP (dBm)\n{F},Normal,LTLV,HTHV\n2412,21,22,20", ONE),
    "a column for each channel": (
        "Mode,EIRP (dBm),\n,Low channel 2412 MHz,High channel 2462 MHz\nb,22,20",
        TWO,
    ),
    "a column for each rate": (f"{F},{G},{P} data rate (Mbps),\n,,1,11\n2412,2,20,18", TWO),
    "a column for each modulation": (f"{F},GFSK {P},π/4-DQPSK {P},{G}\n2402,20,18,2", TWO),
    "limits over the same words": (
        f",,Limit\n{F},EIRP (dBm),Conducted power (dBm)\n2412,22,30",
        ONE,
    ),
    "slips of the keyboard": (
        "Frequancy (MHz),Ouput Pow er (dBm),Gain (Numric)\n2412,20,1.585",
        ONE,
    ),
    "no spaces": ("Frequency(MHz),MaximumOutputPower(dBm)#1,AntennaGain(dBi)\n2412,20,2", ONE),
    "centred headings": (
        "            Maximum EIRP\nFrequency                  Result\n"
        "  (MHz)        (dBm)\n  2412          22           Pass",
        ONE,
    ),
    "symbols beside the units": (
        "Factor,Unit,A,B\nFrequency,f [MHz],900,1800\nPower,P [dBm],20,18\nGain,G [dBi],2,2",
        TWO,
    ),
    "bounds in the cells": (f"{F},{P},{G},Loss (dB)\n2412,21 max,2,1 min", ONE),
    "a row of channels and one of frequencies": (
        "Band,EIRP (dBm),\nChannel,128,251\nFrequency (MHz),824.2,848.8\nGPRS,22,20",
        TWO,
    ),
    "a title about limits on exposure": (
        f"Compliance with MPE limits\n{F},EIRP (dBm)\n2412,22",
        ONE,
    ),
    "chains that were measured at two temperatures": (
        f"Side,Antenna,Temperature (°C),{F},{P},{G}\nL,Ant 1,24,2412,20,2\nR,Ant 2,25,2412,20,2",
        CHAINS,
    ),
    "a row of dashes": (f"Mode,{F},{P},{G}\n,-,-,-\nb,2412,20,2", ONE),
    "numbered Wi-Fi channels": (f"Mode,Channel,{P},{G}\n802.11b,CH01,20,2\n802.11a,36,18,2", TWO),
    "the same power in another unit": (f"{F},{P},Leistung (mW),{G}\n2412,20.0,100,2", ONE),
    "a unit that only the arithmetic gives": (f"{F},Power,Power (mW),{G}\n2412,20.0,100,2", ONE),
    "a reading and its corrections": (
        f"{F},Reading (dBm),Cable loss (dB),Duty factor (dB),Result (dBm),{G}\n"
        "2412,18.5,1,0.5,20,2\n2437,16.8,1,0.2,18,2",
        TWO,
    ),
    "a sum that shows an EIRP": (f"{F},{P},{G},Ergebnis (dBm)\n2412,20,2,22", ONE),
    "a total that shows the chains": (
        f"{F},J1 (dBm),J2 (dBm),Total power (dBm),{G}\n2412,20,20,23.01,2",
        CHAINS,
    ),
}
REFUSED = {
    "a title of another test": f"Power spectral density\n{F},Measured (dBm),{G}\n2412,-5,2",
    "limits below zero": f"{F},ERP (dBm),Limit (dBm)\n1648,-31,-13",
    "a title of limits": f"Limits\n{F},EIRP (dBm)\n2412,20",
    "columns that may be chains": f"{F},{P},,{G}\n,J1,J2,\n2412,20,20,2",
    "numbered modes": f"{F},{G},{P},\n,,Mode 1,Mode 2\n2412,2,10,20",
    "arithmetic that fails in one row": (
        f"{F},Reading (dBm),Factor (dB),Result (dBm),{G}\n2412,19,1,20,2\n2437,19,1,18,2"
    ),
    "only the low channel": f"{F},Low power (dBm),{G}\n2412,10,2",
}


def result_of(table, rules=("fcc",), **keys):
    return results_of(describe({"channels": "t", **keys}, rules=list(rules)), {"t": table})


def product(table):
    device = describe(rules=["fcc"], channels="t")
    del device["transmitters"]
    return results_of(device, {"t": table})


def eirps(result):
    return [source["eirp_mw"] for source in result["sources"]]


@pytest.mark.parametrize("name", READ)
def test_layout(name):
    table, expected = READ[name]
    result = result_of(table)
    assert eirps(result) == near(expected, 1e-3)
    assert "table-result-differs" not in codes(result)


@pytest.mark.parametrize("name", REFUSED)
def test_a_refusal_shows_the_line_to_add(name):
    found = problems(describe({"channels": "t"}), {"t": REFUSED[name]})
    assert "add the line  columns: {" in found[0].message


def test_a_row_of_limits_is_no_mode_but_one_of_tune_up_limits_is():
    table = "Mode,EIRP (dBm)\nb,20\nTune-up limit,22\nLimit,36\nResult,Pass"
    assert eirps(result_of(table, band="2412-2462 MHz")) == near([100, 158.5], 1e-3)


@pytest.mark.parametrize(("field", "differs"), [("8.66", False), ("4.33", True)])
def test_a_field_beside_a_power_is_a_result(field, differs):
    # √(30 Ω × 0.1 W) / 0.2 m is 8.66 V/m.
    table = f"{F},EIRP (dBm),r (m),E-field strength (V/m),Limit (V/m)\n2412,20,0.20,{field},61"
    result = result_of(table, rules=["eu"])
    assert (eirps(result), "table-result-differs" in codes(result)) == (near([100]), differs)


def test_a_field_from_a_test_site_still_counts_beside_a_power():
    # (1 V/m × 3 m)² / 30 Ω is 300 mW.
    table = f"{F},{P},{G},Field strength (V/m) at 3 m,Limit\n2412,10,0,1,2"
    assert eirps(result_of(table)) == near([300])


@pytest.mark.parametrize(
    ("heading", "names", "radios"),
    [
        ("Type", "LTE Band 2|LTE Band 4|NR n2|LoRa", ["LTE", "LTE", "NR n2", "LoRa"]),
        ("Function", "Door sensor|Key reader", ["Door sensor", "Key reader"]),
        ("Mode", "802.11b|802.11n20|BLE", ["Wi-Fi", "Wi-Fi", "BLE"]),
        ("Mode", "Front 802.11b|Rear 802.11b|BLE", ["Front Wi-Fi", "Rear Wi-Fi", "BLE"]),
        ("Device,Mode", "Hub,802.11b|Lid,802.11b|Lid,BLE", ["Hub Wi-Fi", "Lid Wi-Fi", "Lid BLE"]),
        ("Radio", "WLAN Band 1|WLAN Band 4", ["WLAN Band 1", "WLAN Band 4"]),
    ],
)
def test_a_column_of_radios_under_any_heading(heading, names, radios):
    rows = "".join(f"\n{name},1880,20" for name in names.split("|"))
    result = product(f"{heading},{F},EIRP (dBm){rows}")
    assert [source["transmitter"] for source in result["sources"]] == radios
    assert ("bands-as-modes" in codes(result)) == ("LTE" in radios)


def test_radios_under_one_transmitter_warn_whatever_their_heading():
    table = f"Mode,{F},EIRP (dBm)\n802.11b,2412,20\nBLE,2402,5"
    assert "radios-as-modes" in codes(result_of(table))


def sheets(*titles):
    def name(book):
        for sheet, title in zip(book, titles, strict=True):
            sheet.title = title

    return workbook(*([[F, P, G], [2412, 20, 2]] for _ in titles), change=name)


def test_sheets_of_one_shape_are_modes_chains_or_radios_as_their_names_say():
    modes = result_of(sheets("Old", "New"))
    assert [source["mode"] for source in modes["sources"]] == ["Old 2412 MHz", "New 2412 MHz"]
    assert "table-continued" in codes(modes)
    assert eirps(result_of(sheets("Ant 1", "Ant 2"))) == near(CHAINS, 1e-3)
    radios = product(sheets("WLAN", "Zigbee"))["sources"]
    assert [source["transmitter"] for source in radios] == ["WLAN", "Zigbee"]
    found = problems(describe({"channels": "t"}), {"t": sheets("Powers", "Ant 2")})
    assert "only some name a chain" in found[0].message


def test_tables_below_each_other_are_read_if_they_hold_power():
    table = (
        f"802.11b\n{F},{P},{G}\n2412,20,2\n"
        f"Power spectral density\n{F},Level (dBm),Limit (dBm)\n2412,-9,8\n"
        f"802.11g\nChannel,{F},EIRP (dBm)\n1,2412,20"
    )
    result = result_of(table)
    assert (eirps(result), "rows-unused" in codes(result)) == (near(TWO, 1e-3), True)
