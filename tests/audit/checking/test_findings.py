"""Faults of reasoning."""

from audited import audit, codes, table

EXEMPTION = "The SAR-based exemption of 47 CFR 1.1307(b)(3)(i)(B)."
INPUTS = "Frequency (MHz)", "Conducted power (dBm)", "Gain (dBi)", "Distance (cm)"


def test_headings_that_are_swapped():
    head = *INPUTS, "Limit (V/m)", "E-field (V/m)"
    # √(30 × 0.1 W × 2) / 0.2 m is 12.24 V/m.
    found = audit(table(head, (2412, "20.0", "3.0", 20, 12.24, 61), above="EN 62311"))
    assert [finding.code for finding in found.findings] == ["headings-swapped"]
    assert [figure.status for figure in found.figures] == ["agrees", "agrees"]
    assert codes(table(head, (2412, "20.0", "3.0", 20, 61, 12.24), above="EN 62311")) == []


def test_the_lower_power_in_a_row():
    head = *INPUTS, "ERP (mW)", "Pth (mW)"
    (finding,) = audit(
        table(head, (2480, "4.0", "0.0", 0.5, 1.531, 2.717), above=EXEMPTION)
    ).findings
    assert finding.code == "lower-power-compared"
    assert "compares 1.531 mW, but the greater is 2.512 mW" in finding.message
    assert codes(table(head, (2480, "1.0", "4.0", 0.5, 1.928, 2.717), above=EXEMPTION)) == []


def test_the_lower_power_in_prose():
    text = (
        "RSS-102 Issue 5, at 2450 MHz.\nConducted power: 3.10 mW\nGain: -2.0 dBi\nEIRP: 1.96 mW\n"
        "At 5 mm, {} mW < 4 mW, so no SAR test is needed."
    )
    assert codes(text.format("1.96")) == ["lower-power-compared"]
    assert codes(text.format("3.10")) == []


def test_a_pass_that_fails_by_our_figures():
    head = *INPUTS, "Power density (mW/cm²)", "Limit (mW/cm²)", "Result"
    # 33 dBm into 8 dBi gives 2.505 mW/cm².
    for printed in 0.2505, 2.505:
        (finding,) = audit(table(head, (2412, "33.0", "8.0", 20, printed, "1.0", "Pass"))).findings
        assert finding.code == "verdict-differs"
        assert "2.505 mW/cm² against a limit of 1 mW/cm²" in finding.message
    assert codes(table(head, (2412, "33.0", "8.0", 20, 2.505, "1.0", "Fail"))) == []
    assert codes(table(head, (2412, "23.0", "8.0", 20, 0.02505, "1.0", "Pass"))) == []


def test_a_pass_against_a_limit_that_is_too_high():
    head = *INPUTS, "Power density (mW/cm²)", "Limit (mW/cm²)", "Result"
    assert codes(table(head, (915, "30.0", "6.0", 20, 0.792, 1, "Pass"))) == ["verdict-differs"]


def test_a_power_over_its_threshold_that_is_called_exempt():
    head = "Frequency (MHz)", "Power (mW)", "Distance (mm)", "Pth (mW)", "Result"
    assert codes(table(head, (2480, 3.98, 5, 27.17, "Exempt"), above=EXEMPTION)) == [
        "verdict-differs"
    ]
    assert codes(table(head, (2480, 1.98, 5, 27.17, "Exempt"), above=EXEMPTION)) == []
