"""A heading is read by its words and its unit together."""

import pytest

from rfexposure.tables.headings.guess import read_column

MEANINGS = {
    "frequency": "Freq/MHz | Frq.(MHz) | Channel (MHz) | frequency_mhz | f (GHz) | 频率（MHz）",
    "lower band edge": "Start Freq. (MHz) | F low (MHz) | Lowest Frequency (MHz)",
    "measured power": "OutputPower（dBm） | Pout (dBm) | Power in W | Output Power to Antenna (mW)"
    " | Max Conducted Peak Output Power(dBm) | Tx Power (dBm) per antenna | Мощность, дБм",
    "declared maximum": "MaxTuneUpPowerdBm | Tune-up limit (dBm) | Declared tune-up (dBm)"
    " | Conducted output power including Tune-up Tolerance (mW) | Target Power W/tolerance (dBm)",
    "target power": "Rated Power (W) | Power w/o tolerance (dBm)",
    "tune_up": "Tolerance (+/- dB) | Tolerance ±(dB) | Power Tolerance (dB)",
    "antenna_gain": "Effective Antenna Gain | Antenna Gain, dBi | Gain (Numeric) | AntGaindBi"
    " | DG (dBi) | Gant (dBi) | Antenna Assembly Gain (dBi) | Antenna Gain Log",
    "eirp": "E.I.R.P. (mW) | EIRP* (dBm) | PG (mW) | Tune-up EIRP (W)",
    "duty_cycle": "Transmitter Duty Cycle % | duty_cycle_pct | Tx Duty Factor",
    "cable_loss": "Tx Loss | Cable and/or jumper loss (dB) | Coax Loss (dB)",
    "chains": "Number of Antennas (MIMO) | No. of Tx antennas | NTX | Antenna qty",
    "distance": "Distance (mm) | Min. Distance | R (cm) | Prediction distance (cm)",
    "separation": "Minimum Separation Distance (cm)",
    "safe distance": "Minimum safe distance (cm) | MPE distance (cm)",
    "density": "Power Density (S) (mW/cm2) | Pd (W/m²) | Power Density at R = 20 cm (mW/cm^2)",
    "limit": "Limit of Power Density (S) (mW/cm2) | SAR Limitation (mW) | Pth (mW)",
    "ratio": "Power Density / Limit | % of Limit | The MPE ratio",
    "not needed": "Rx Frequency (MHz) | PSD (dBm/MHz) | Power (dBm/MHz) | Margin (dB) | λ/2π (m)",
    "not used": "Uncertainty (dB) | Humidity (%) | Frequency error (kHz) | Environment",
    "unclear": "Amplifier gain (dB) | Beamforming Gain (dB) | Power per carrier (dBm) | Offset (dB)"
    " | Input power (dBm) | Number of carriers | Reflection factor | Spurious (dBm) | Backoff",
}


@pytest.mark.parametrize(
    ("heading", "role"), [(h, role) for role, text in MEANINGS.items() for h in text.split(" | ")]
)
def test_heading(heading, role):
    assert read_column(0, heading, "10").role == role
