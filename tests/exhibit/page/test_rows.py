"""A long table prints its worst rows, and a page says a thing once."""

import lxml.html
import pytest
from helpers import BLE, describe, embedded, html_of, plot_texts, radio, save, text_of


@pytest.fixture(autouse=True)
def _words_only(request):
    if "figure" not in request.node.name:
        request.getfixturevalue("no_figures")


def table(*rows, count=70):
    """Rows at 2.4 GHz of 10 dBm and 1 dBi, and the given ones."""
    filler = [(f"F{n}", 2412 + n % 50, 10, 1) for n in range(count)]
    lines = ("Mode,Frequency (MHz),Max tune-up power (dBm),Antenna gain (dBi)",)
    lines += tuple(",".join(map(str, row)) for row in (*filler, *rows))
    return {"t.csv": "\n".join(lines)}


def printed(files, *others, caption="FCC: ", **keys):
    radios = {"channels": "t.csv", "bands": "one-at-a-time"}, *others
    html = html_of(describe(*radios, **{"rules": ["fcc-v06"], **keys}), files)
    found = lxml.html.fromstring(html).xpath(
        f"//table[contains(@class, 'numbers')][starts-with(caption/b, '{caption}')]"
    )
    cells = found[0].xpath("tbody/tr/td[1]")
    return [" ".join(cell.itertext()).removeprefix("A, ") for cell in cells]


ROWS = [
    ("Gain", 2437, 12, 6),
    ("Power", 2437, 15, 0),
    ("Five", 5180, 9, 1),
    ("Five too", 5825, 8, 1),
    ("LTE B2 QPSK", 1880, 5, 0),
    ("LTE B4 QPSK", 1732, 4, 0),
    ("Low", 868, 3, 0),
    ("Low too", 915, 3, 0),
    ("Far", 433, -20, 0),
]


def test_each_band_has_its_worst_row_and_the_highest_power_stays():
    expected = ["Gain for 71 rows", "Power", "Five for 2 rows", "LTE B2 QPSK", "LTE B4 QPSK"]
    expected += ["Low for 2 rows", "Far"]
    assert printed(table(*ROWS)) == expected
    assert printed(table(*ROWS), caption="Transmitters") == expected


@pytest.mark.parametrize(
    ("count", "report", "rows"), [(60, {}, 60), (61, {}, 1), (61, {"rows": "all"}, 61)]
)
def test_only_past_60_modes_and_unless_all_are_asked_for(count, report, rows):
    assert len(printed(table(count=count), report=report)) == rows


def test_every_row_that_fails_is_printed():
    # 1 mW/cm² at 20 cm is 37.01 dBm.
    failing = [("X", 2412, 38, 0), ("Y", 2412, 39, 0), ("Z", 2412, 37, 0)]
    assert printed(table(*failing)) == ["X", "Y for 72 rows"]


def test_each_position_has_its_own_rows():
    positions = [{"name": "Desk"}, {"name": "Wall", "separation": "1 m"}]
    found = printed(table(ROWS[0]), positions=positions)
    assert found == ["Gain (Desk) for 71 rows", "Gain (Wall) for 71 rows"]


def test_a_notice_gives_the_lowest_gain_of_each_band():
    modes = [
        {"name": f"M{n}", "band": "LTE 2", "conducted_power": f"{n / 4} dBm"} for n in range(97)
    ]
    page = text_of(html_of(describe({"antenna_gain": "auto", "modes": modes}, rules=["fcc-v06"])))
    # 2 W EIRP is 33.01 dBm, and the highest power 24 dBm.
    assert "must not exceed 9.01 dBi for LTE 2." in page


@pytest.mark.parametrize(
    ("strong", "words"),
    [
        ({"band": "2400-5850 MHz"}, "11.01 dBi for 5180 MHz;"),
        ({"frequency": "5180 MHz", "antenna_gain": "0 dBi"}, "27.01 dBi for M59."),
    ],
)
def test_a_notice_allows_no_band_a_gain_that_one_of_its_modes_fails(strong, words):
    # 1 mW/cm² at 20 cm is 37.01 dBm.
    modes = [{"name": f"M{n}", "frequency": "5180 MHz"} for n in range(60)]
    modes.append({"name": "Strong", "conducted_power": "26 dBm", **strong})
    own = {"conducted_power": "10 dBm", "antenna_gain": "auto", "modes": modes}
    assert words in text_of(html_of(describe(own, rules=["fcc-v06"])))


def test_a_notice_names_a_whole_antenna_and_otherwise_every_mode():
    antennas = [{"name": "Near"}, {"name": "Far", "separation": "60 cm"}]
    content = describe({"channels": "t.csv", "modes": antennas}, rules=["fcc-v06"])
    files = {
        "t.csv": "Mode,Frequency (MHz),Power (dBm)\n"
        + "".join(f"M{n},2412,10\n" for n in range(61))
    }
    antennas[:] = [each | {"antenna_gain": "0 dBi"} for each in antennas]
    assert "60 cm between the antenna of A (Far) and" in text_of(html_of(content, files))
    modes = [{"name": f"M{n}", "separation": f"{20 + n % 2} cm"} for n in range(124)]
    page = text_of(html_of(describe(BLE | {"modes": modes}, rules=["fcc-v06"])))
    assert "M121, M123) and any person" in page


def test_a_caption_counts_the_failing_rows_that_are_left_out():
    files = table(*((f"X{n}", 2412, 40 + n / 100, 0) for n in range(250)), count=0)
    page = text_of(html_of(describe({"channels": "t.csv"}, rules=["fcc-v06"]), files))
    assert "the worst 200 of the 250 that fail" in page


def test_each_market_prints_its_own_highest_power():
    modes = [{"name": f"M{n}"} for n in range(60)]
    modes += [
        {"name": "US", "conducted_power": "5 dBm", "antenna_gain": "0 dBi", "regulators": ["fcc"]}
    ]
    modes += [{"name": "EU", "conducted_power": "23 dBm", "regulators": ["eu"]}]
    assert "A, US 2402 MHz 5.00" in text_of(
        html_of(describe(BLE | {"modes": modes}, rules=["fcc-v06", "eu"]))
    )


def test_the_figure_of_all_markets_has_the_failing_mode_and_says_where_it_is_sold():
    loud = radio("868 MHz", "45 dBm", name="Loud", regulators=["eu"])
    html = html_of(describe(*[BLE] * 6, loud, rules=["fcc", "eu"], simultaneous="none"))
    assert any(text.startswith("Loud (EU only)") for text in plot_texts(embedded(html, "plot")[0]))


def test_six_markets_share_a_conclusion_a_statement_and_a_notice():
    page = text_of(html_of(describe(rules=["fcc", "ised-6", "eu", "uk", "au", "nz"])))
    conclusion = page[page.rindex("Conclusion") :]
    for words in "is exempt from routine", "by its low power", "conforms to", "to radio waves":
        assert conclusion.count(words) == 1
    assert "EU, UK, Australia and New Zealand. This equipment" in conclusion
    assert "ARPANSA RPS S-1 and NZS 2772.1 on exposure" in conclusion


def test_notices_stay_apart_where_a_distance_or_a_labs_wording_differs(tmp_path):
    far = BLE | {"separation": "35 cm", "regulators": ["au"]}
    save(tmp_path / "regulators/nz/notice.html", "<p>Our own words.</p>")
    page = text_of(html_of(describe(BLE, far, rules=["eu", "uk", "au", "nz"]), None, tmp_path))
    europe, _, rest = page.partition("EU and UK. This")[2].partition("Australia. This")
    assert ("35 cm" in europe, "35 cm" in rest, "Our own words." in rest) == (False, True, True)


@pytest.mark.parametrize("layout", ["report", "brief"])
def test_the_sar_based_route_shows_the_erp_that_it_compares(layout):
    content = describe(
        radio("2450 MHz", "10 mW", "12.15 dBi"), rules=["fcc"], report={"layout": layout}
    )
    (found,) = lxml.html.fromstring(html_of(content)).xpath("//table[contains(@class, 'plotted')]")
    cells = [" ".join(cell.text_content().split()) for cell in found.xpath(".//th|.//td")]
    assert cells[cells.index("ERP") + len(cells) // 2] == "100 mW"


def test_notes_speak_only_of_the_rows_that_are_printed():
    modes = [
        {
            "name": f"M{n}",
            "antenna_gain": [f"{n / 10} dBi"] * 2,
            "cable_loss": ["1 dB", f"0.{99 - n} dB"],
        }
        for n in range(70)
    ]
    page = text_of(html_of(describe(BLE | {"modes": modes}, rules=["fcc-v06"])))
    assert (page.count("correlated chains of"), "Cable loss: 1 dB + 0.30 dB." in page) == (1, True)
