"""A column or a name lowers a duty cycle, or a gain, only where that is certain."""

import pytest
from helpers import describe, near, problem, radio, results, results_of

F = "Frequency (MHz)"
GPRS = f"Mode,Tx slots,{F},"


def table(rows, **keys):
    return describe({"channels": "t.csv", "antenna_gain": "0 dBi", **keys}), {"t.csv": rows}


def duties(result):
    return [each["duty_cycle"] for each in result["sources"]]


@pytest.mark.parametrize(
    "rows",
    [
        f"Frame-averaged output power\n{GPRS}Power (dBm)\nGPRS,4,824.2,32",
        f"Power averaged over the frame\n{GPRS}Power (dBm)\nGPRS,4,824.2,32",
        f"{GPRS}Power (dBm)\nGPRS,4,824.2,32\nNote: all powers are time-averaged.",
        f",,,Frame-averaged,\n{GPRS}Power (dBm),Max tune-up (dBm)\nGPRS,4,824.2,31.5,32",
        f"{GPRS}Source-based average power (dBm)\nGPRS,4,824.2,32",
        f"{GPRS}Frame average power (dBm),Max tune-up (dBm)\nGPRS,4,824.2,31.5,32",
        f"{GPRS}Frame average power (dBm),Burst power (dBm)\nGPRS,4,824.2,30,32",
        f"Mode,Total slots,{F},Power (dBm)\nGPRS,4,824.2,32",
        f",Downlink,,\nMode,Slots,{F},Power (dBm)\nGPRS,1,824.2,32",
        f"{GPRS}Power (dBm)\nGPRS,1 (or 4),824.2,32",
        f"{GPRS}Power (dBm)\nGSM/WCDMA,1,824.2,32",
        f"GSM and 3G power\n{GPRS}Power (dBm)\nSub-test 1,1,824.2,32",
        f"{GPRS}Power (dBm)\nDECT,1 (double slot),1921.5,32",
        f"{GPRS}Slot type,Power (dBm)\nDECT,1,1921.5,Double,32",
        f"DECT long slot\n{GPRS}Power (dBm)\nGFSK,1,1921.5,32",
    ],
)
def test_slots_in_doubt_earn_nothing_and_say_so(rows):
    result = results_of(*table(rows, name="GSM"))
    assert [*duties(result), result["sources"][0]["available_mw"]] == near([1, 10**3.2])
    assert any("judged at 100 %" in each["message"] for each in result["warnings"])


@pytest.mark.parametrize(
    ("rows", "shares"),
    [
        (f"Frame-averaged and burst power\n{GPRS}Burst power (dBm)\nGPRS,4,824.2,32", [0.5]),
        (f"Frame-averaged power\n{GPRS}Frame-averaged power (dBm)\nGPRS,4,824.2,32", [0.5]),
        (f"{GPRS}Frame average power (dBm),Max tune-up (dBm)\nGPRS,4,824.2,29,32", [0.5]),
        (f"{GPRS}Frame power (dBm),Target (dBm),Tolerance (dB)\nGPRS,4,824.2,29,31,1", [0.5]),
        (f"Average power by time slot\n{GPRS}Power (dBm)\nGPRS,4 (GMSK),824.2,32", [0.5]),
        (f"{GPRS}Slot type,Power (dBm)\nDECT,1,1921.5,Full,20", [1 / 24]),
        (
            f"GSM and 3G\n{GPRS}Power (dBm)\nGPRS,1,824.2,33\n,2,824.2,33\nRMC 12.2k,1,826.4,24",
            [0.125, 0.25, 1],
        ),
        *(
            case
            for other in ("DL slots", "Downlink slots", "Rx slots", "Idle slots")
            for case in (
                (f"Mode,{other},UL slots,{F},Power (dBm)\nGPRS,1,4,824.2,32", [0.5]),
                (f"Mode,{other},{F},Power (dBm)\nGPRS,1,824.2,32", [1]),
            )
        ),
        (f"Mode,Slots,Max slots,{F},Power (dBm)\nGPRS,1,4,824.2,32", [0.5]),
    ],
)
def test_the_slots_that_count(rows, shares):
    assert duties(results_of(*table(rows))) == near(shares)


@pytest.mark.parametrize(
    ("rows", "keys"),
    [
        (f"Mode,Slots,{F},Power (dBm)\nDH5,5,2402,10", {}),
        ("Mode,Slots,Power (dBm)\nDH5,5,10", {"band": "2402-2480 MHz"}),
        ("Mode,Slots,Power (dBm)\nFSK,5,10", {"band": "902-928 MHz"}),
    ],
)
def test_slots_outside_the_gsm_and_dect_bands_only_name_the_row(rows, keys):
    assert duties(results_of(*table(rows, **keys))) == [1]
    assert duties(results_of(*table(rows, duty_cycle="77 %", **keys))) == [0.77]


@pytest.mark.parametrize(("label", "mhz"), [("FSK", 903), ("GPRS", 1921)])
def test_a_refused_column_of_slots_can_be_ignored(label, mhz):
    rows = f"Mode,Slots,{F},Power (dBm)\n{label},2,{mhz},10"
    assert "columns" in problem(*table(rows)).message
    assert duties(results_of(*table(rows, columns={"Slots": "ignore"}))) == [1]


def named(name, mode, duty="GSM 1 slot", mhz=836, **keys):
    modes = [{"name": mode, **keys}]
    return radio(f"{mhz} MHz", "1 W", "0 dBi", name=name, duty_cycle=duty, modes=modes)


@pytest.mark.parametrize(
    "transmitter",
    [
        named("5G NR", "QPSK", "LTE TDD 0", 3750),
        named("LTE/5G", "QPSK", "LTE TDD 0", 3750),
        named("WCDMA", "Internal"),
        named("2G/3G", "Internal"),
        *(named("C", each) for each in ("GSM/WCDMA", "Cat-M1", "3G", "4G", "LoRa", "RMC 12.2k")),
        named("C", "Double slot", "DECT 1 slot", 1921),
    ],
)
def test_a_name_does_not_reach_another_technology(transmitter):
    assert "does not hold" in problem(describe(transmitter)).message


@pytest.mark.parametrize(("name", "title"), [("5G NR", ""), ("C", "NR power\n")])
def test_nor_does_it_reach_its_table(name, title):
    rows = f"{title}Mode,{F},Power (dBm)\nQPSK,3750,30"
    assert "does not hold" in problem(*table(rows, name=name, duty_cycle="LTE TDD 0")).message


def test_the_nearest_name_says_the_technology():
    for each in named("LTE module", "GPRS"), named("2G/3G", "Low", band="GSM 850"):
        assert duties(results(each)) == [0.125]
    rows = f"Mode,GSM slots,{F},Power (dBm)\nData,2,836,30"
    assert duties(results_of(*table(rows, name="LTE module"))) == [0.25]


def test_a_typed_name_is_held_against_the_average_in_the_table():
    rows = f"Mode,{F},Frame average power (dBm),Max tune-up (dBm)\nGPRS,824.2,31.5,32"
    assert "above the 28.99 dBm" in problem(*table(rows, duty_cycle="GSM 4 slots")).message
    content, files = table(rows.replace("31.5", "28.5"), duty_cycle="GSM 4 slots")
    fewer = {"name": "P", "transmitters": [{"name": "A", "duty_cycle": "GSM 1 slot"}]}
    assert duties(results_of(content | {"positions": [{"name": "Q"}, fewer]}, files)) == [
        0.5,
        0.125,
    ]


TWO = {"antenna_gain": ["3 dBi", "3 dBi"], "streams": 2}


@pytest.mark.parametrize("name", ["VHT20 Nss1", "MCS0_NSS=1", "1SS", "Nss 1-2", "Single stream"])
def test_streams_are_no_more_than_a_name_says(name):
    typed = radio("5180 MHz", "1 W", modes=[{"name": name}]) | TWO
    assert "type streams: 1" in problem(describe(typed)).message
    rows = f"Mode,{F},Total power (dBm)\n{name},5180,30"
    assert "type streams: 1" in problem(*table(rows, **TWO)).message


def test_nor_than_a_column_says():
    rows = f"Mode,Nss,{F},Total power (dBm)\nVHT20 MCS1,2,5180,30\n"
    assert results_of(*table(rows, **TWO))["sources"][0]["gain_dbi"] == near(3)
    assert "type streams: 1" in problem(*table(rows + "VHT40,1,5190,30", **TWO)).message


@pytest.mark.parametrize("order", [1, -1])
def test_the_inherited_one_of_two_array_gains_is_the_one_to_clear(order):
    (outer, above), (inner, own) = [("beamforming_gain", "3 dB"), ("mimo", "cdd")][::order]

    def device(**keys):
        modes = [{"name": "a"}, {"name": "b", inner: own, **keys}]
        return describe(radio("5180 MHz", "1 W", ["3 dBi"] * 2, modes=modes, **{outer: above}))

    assert f"type {outer}: null beside {inner}" in problem(device()).message
    gains = [each["gain_dbi"] for each in results_of(device(**{outer: None}))["sources"]]
    assert gains == near([6, 3][::order])


def test_a_back_off_is_cleared_where_it_was_stated():
    def placed(back_off):
        change = {"name": "A", "modes": [{"name": "m", "back_off": back_off}]}
        return [{"name": "Desk"}, {"name": "Worn", "transmitters": [change]}]

    first = radio("2437 MHz", "10 mW", modes=[{"name": "m"}])
    files = {"_b.yaml": describe(first, positions=placed("7 dB"))}
    variant = {"extends": "_b.yaml", "transmitters": [{"name": "A", "conducted_power": "5 mW"}]}
    assert "; in the position 'Worn', under the mode 'm', " in problem(variant, files).message
    result = results_of(variant | {"positions": placed(None)}, files)
    assert [each["available_mw"] for each in result["sources"]] == near([5, 5])


@pytest.mark.parametrize(
    ("title", "heading", "mw"),
    [
        ("Frame-averaged output power", "Power", 100),
        ("Results", "Source-based average power", 100),
        ("Time-averaged power calculation", "Power", 25),
        ("Frame-averaged output power", "Burst power", 25),
    ],
)
def test_a_typed_duty_cycle_does_not_discount_an_average_again(title, heading, mw):
    rows = f"{title}\nMode,{F},{heading} (dBm)\nA,824.2,20"
    assert results_of(*table(rows, duty_cycle="25 %"))["sources"][0]["available_mw"] == near(mw)


@pytest.mark.parametrize(
    ("name", "warns"),
    [("802.11a", True), ("HT20 MCS0", True), ("802.11ac", False), ("HT20 MCS8", False)],
)
def test_a_mode_that_has_one_stream_by_its_standard_warns(name, warns):
    result = results(radio("5180 MHz", "1 W", modes=[{"name": name}]) | TWO)
    assert ("name-disagrees" in [each["code"] for each in result["warnings"]]) == warns
