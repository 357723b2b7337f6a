import pytest
from helpers import BLE, codes, describe, near, problem, results, results_of

HEAD = "Mode,Antenna,Frequency (MHz),Conducted power (mW)"
PAIR = f"{HEAD}\n11n,Ant 1,2437,100\n11n,Ant 2,2437,25\n"


def content(table, **keys):
    return describe({"channels": "t.csv", "antenna_gain": "0 dBi", **keys}), {"t.csv": table}


def modes(table, **keys):
    sources = results_of(*content(table, **keys))["sources"]
    return [(s["mode"], s["available_mw"], s["eirp_mw"]) for s in sources]


def powers(table, **keys):
    return [mode[1] for mode in modes(table, **keys)]


@pytest.mark.parametrize("heading", ["Antenna", "Ant.", "Chain", "Antenna port", "Tx chain"])
@pytest.mark.parametrize(
    "names",
    [
        ("Ant 1", "Ant 2"),
        ("ANT0", "ANT1"),
        ("Chain A", "Chain B"),
        ("Main", "Aux"),
        ("1", "2"),
        ("A", "B"),
        ("Tx1", "Tx2"),
        ("天线1", "天线2"),
        ("Antenna #1 (PIFA)", "Antenna #2 (dipole)"),
        ("Ａｎｔ　１", "Ａｎｔ　２"),
    ],
)
def test_rows_that_differ_by_chain_are_added(heading, names):
    table = PAIR.replace("Ant 1", names[0]).replace("Ant 2", names[1])
    table = table.replace("Mode,Antenna", f"Mode,{heading}")
    assert powers(table) == [125]
    assert "chains-added" in codes(results_of(*content(table)))


def test_a_chain_may_be_named_in_the_mode_or_in_a_merged_cell():
    table = (
        "Mode,Frequency (MHz),Power (mW)\n11n_Ant1,2412,1\n,2437,2\n11n_Ant2,2412,10\n,2437,20\n"
    )
    assert [mode[:2] for mode in modes(table)] == [
        ("11n 2412 MHz Ant1 + Ant2", 11),
        ("11n 2437 MHz Ant1 + Ant2", 22),
    ]


@pytest.mark.parametrize(
    "table",
    [
        PAIR.replace("Ant 1", "Dipole").replace("Ant 2", "Panel"),
        "Mode,Frequency (MHz),Power (mW)\nGPRS Tx 1,836,100\nGPRS Tx 2,836,25\n",
    ],
)
def test_rows_that_name_no_chain_are_alternatives(table):
    assert powers(table) == [100, 25]


@pytest.mark.parametrize(
    ("keys", "eirp_mw"),
    [
        # One gain is that of each chain: 125 mW × 2 when correlated.
        ({}, 250),
        ({"mimo": "uncorrelated"}, 125),
        # 100 × 10 + 25 × 1, which is more than 125 × 5.5.
        ({"mimo": "uncorrelated", "antenna_gain": ["10 dBi", "0 dBi"]}, 1025),
        ({"mimo": "uncorrelated", "antenna_gain": ["0 dBi", "10 dBi"]}, 687.5),
        # (√1000 + √25)², which is more than 125 × (√10 + 1)² / 2.
        ({"antenna_gain": ["10 dBi", "0 dBi"]}, 1341.23),
        ({"antennas": "together", "tune_up": "100 %", "duty_cycle": "25 %"}, 125),
    ],
)
def test_the_eirp_of_added_chains(keys, eirp_mw):
    assert modes(PAIR, **keys)[0][2] == near(eirp_mw)


def test_chains_given_as_radiated_figures():
    table = PAIR.replace("Conducted power", "EIRP")
    assert modes(table, mimo="uncorrelated")[0][1:] == (near(125), near(125))
    assert modes(table)[0][1:] == (near(125), near(225))


def test_antennas_says_how_they_run():
    gains = ["0 dBi", "10 dBi"]
    assert modes(PAIR, antennas="one-at-a-time", antenna_gain=gains) == [
        ("11n Ant 1", 100, 100),
        ("11n Ant 2", 25, near(250)),
    ]
    for said in "together", "one at a time":
        assert not any("chains" in c for c in codes(results_of(*content(PAIR, antennas=said))))


def test_a_chain_with_no_row_for_a_channel_counts_with_those_of_its_band():
    table = f"{HEAD}\n11n,Ant 1,2412,100\n11n,Ant 2,2462,25\n11b,Ant 1,2412,50\n"
    first, second = results_of(*content(table))["sources"]
    assert (first["available_mw"], first["band_mhz"]) == (125, [2412, 2462])
    assert second["available_mw"] == 50


def test_a_total_row_is_not_added_again_and_has_the_gain_of_all_chains():
    for total in "Total", "Ant 1+2", "MIMO", "Ant 1 + Ant 2":
        found = modes(f"{PAIR}11n,{total},2437,130\n")
        assert [mode[1:] for mode in found] == [(125, near(250)), (130, near(260))]


def test_chains_that_could_not_be_added_are_told():
    other_band = PAIR.replace("Ant 2,2437", "Ant 2,5180")
    assert "chains-not-added" in codes(results_of(*content(other_band)))
    assert "were not added" in problem(*content(other_band, antennas="together")).message
    unnamed = PAIR.replace("Ant 1", "Left").replace("Ant 2", "Right")
    assert "chains-not-added" in codes(results_of(*content(unnamed)))
    typed = BLE | {"modes": [{"name": "Chain 0"}, {"name": "Chain 1"}]}
    assert "chains-not-added" in codes(results(typed))
    assert "chains-not-added" not in codes(results(typed | {"antennas": "one-at-a-time"}))


@pytest.mark.parametrize(
    ("table", "keys", "cause"),
    [
        (PAIR, {"antenna_gain": ["0 dBi"] * 3}, "the table has 2 chains"),
        (f"{HEAD}\n11n,Dipole,2437,1\n", {"antennas": "together"}, "no chains are given"),
        (PAIR, {"antennas": "single"}, "several chains"),
        (
            PAIR.replace("Ant 1", "Left").replace("Ant 2", "Right"),
            {"antennas": "together"},
            "not named like",
        ),
        (PAIR + "11n,Ant 2,2437,1\n" * 40, {}, "no one row to add"),
    ],
)
def test_chains_that_cannot_be_told_apart_are_refused(table, keys, cause):
    assert cause in problem(*content(table, **keys)).message


@pytest.mark.parametrize(
    ("table", "code"),
    [
        ("Power per chain\nFrequency (MHz),Power (mW)\n2437,1\n", "power-per-chain"),
        ("Frequency (MHz),Power (mW),SAR (W/kg)\n2437,1,4\n", "column-unused"),
        ("Technology,Frequency (MHz),Power (mW)\nLTE,699,1\nWLAN,2437,1\n", "radios-as-modes"),
    ],
)
def test_what_a_table_says_and_is_not_read_is_told(table, code):
    assert code in codes(results_of(*content(table)))
