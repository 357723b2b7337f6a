# Tables of public filings and manuals as their text came out of the PDF, with results worked out
# by hand. They were transcribed by a model from excerpts of the sources (model-labelled).
#
#   typed    what the device file adds, because it stands outside the table in the source
#   expect   in the names of the results JSON, to a relative 1e-3
#   differs  the slip in the source's own results, if it has one

- id: form-with-decimal-commas
  source: https://fcc.report/FCC-ID/XXMJN5189M16/4304587
  at: 20 cm
  rules: [fcc]
  table: |
    Maximum peak output power at the antenna terminal:      20,37  (dBm)
    Maximum peak output power at the antenna terminal:  108,8930093  (mW)
                          Antenna gain(typical):                 2  (dBi)
                          Maximum antenna gain:        1,584893192  (numeric)
                           Prediction distance:                 20  (cm)
                          Prediction frequency:               2405  (MHz)
    MPE limit for uncontrolled exposure at prediction frequency:  1  (mW/cm^2)
            Power density at prediction frequency:        0,034334  (mW/cm^2)
                  Maximum allowable antenna gain:      16,64269855  (dBi)
  expect: [{method: fcc-mpe, value: 0.034334}]

- id: form-with-single-spaces
  source: Sensicast OEM200 user manual, page 14
  at: 20 cm
  rules: [fcc]
  table: |
    Maximum peak output power at antenna input terminal: 16.00 (dBm)
    Maximum peak output power at antenna input terminal: 39.811 (mW)
    Antenna gain(typical): 0 (dBi)
    Maximum antenna gain: 1.000 (numeric)
    Prediction distance: 20 (cm)
    Prediction frequency: 2400 (MHz)
    MPE limit for uncontrolled exposure at prediction frequency: 1 (mW/cm^2)
    Power density at prediction frequency: 0.007920 (mW/cm^2)
    Maximum allowable antenna gain: 21.0 (dBi)
  expect: [{method: fcc-mpe, value: 0.00792}]

- id: form-with-a-duty-cycle-beside-it
  source: https://fcc.report/FCC-ID/RI7UC864G/944564
  at: 20 cm
  rules: [fcc]
  typed: {duty_cycle: 1/4}
  table: |
    Maximum peak output power at antenna input terminal:  32.13  (dBm)
    Maximum peak output power at antenna input terminal:  408.262987  (mW)
    Antenna gain(typical):  3  (dBi)
    Maximum antenna gain:  1.995262315  (numeric)
    Prediction distance:  20  (cm)
    Prediction frequency:  824  (MHz)
    MPE limit for uncontrolled exposure at prediction frequency:  0.549333333  (mW/cm^2)
    Power density at prediction frequency:  0.162058  (mW/cm^2)
                                            1.620579  (W/m^2)
    Maximum allowable antenna gain:  8.301657993  (dBi)
    Margin of Compliance:  5.301657993  dB
  expect: [{method: fcc-mpe, value: 0.162058, limit: 0.549333}]

- id: each-value-in-two-units
  source: https://fcc.report/FCC-ID/KA2MG112AA1/2555923
  at: 20 cm
  rules: [fcc]
  typed: {frequency: 2452 MHz}
  table: |
    Antenna Gain (Numeric) | Peak Output Power (mW) | Power Density (S) (mW/cm2) | Limit of Power Density (S) (mW/cm2) | Test Result
    1.995(3dBi) | 406.4( 26.09dBm) | 0.16 | 1 | Compiles
  expect: [{method: fcc-mpe, value: 0.16134}]

- id: gain-in-brackets-only
  source: https://fcc.report/FCC-ID/2AQSN-A19-WCC/4059121
  at: 20 cm
  rules: [fcc]
  typed: {band: 2402-2480 MHz}
  table: |
    Directional AntennaGain (Numeric) | Peak Output Power (mW) | Power Density (S)(mW/cm2) | Limit of Power Density (S) (mW/cm2) | Test Result
    (1.2dBi) | 52.24 | 0.0137 | 1 | Compiles
  expect: [{method: fcc-mpe, value: 0.0137}]

- id: markdown-with-cells-out-of-line
  source: https://manuals.plus/m/c20e26edbff861794d5d8e9b9df0473e1e3df63ae310f79dcc7ce9d5e704db26
  at: 5 mm
  rules: [fcc-v06]
  table: |
    Channel (MHz) | Maximum | Tune up tolerance | Max Tune Up Power (dBm) | Distance (mm) | Calculation results | Limit | Operating Mode | ||
    ---|---|---|---|---|---|---|---|---|---|
    output power (dBm) | (dBm) | ||||||||
    2402 | 3.920 | 3.920 | ±1 | 4.92 | 5 | 0.962 | 3 | BLE | |
    2440 | 3.896 | 3.896 | ±1 | 4.896 | 5 | 0.965 | 3 | BLE | |
    2480 | 3.379 | 3.379 | ±1 | 4.379 | 5 | 0.863 | 3 | BLE | |
  expect: [{method: fcc-v06-sar, value: 0.96231}]

- id: markdown-with-a-slip
  source: https://manuals.plus/m/a56a3dfbe0c8f0ae4f0cd0b274d6117b805b8d709efd55ec0a9f3214e330b224
  at: 5 mm
  rules: [fcc-v06]
  table: |
    Mode | Max Power (dBm) | Tune-up Power (dBm) | Max Power (mW) | Frequency (MHz) | Min. Distance (mm) | Calculated Thresholds | Limit |
    ---|---|---|---|---|---|---|---|
    EDR | -5.1 | -5 ± 1 | 0.40 | 2441 | 5 | 0.125 | 3.0 |
    2.4G | -13.87 | -13 ± 1 | 0.063 | 2440 | 5 | 0.197 | 3.0 |
  expect: [{mode: EDR, value: 0.1244}, {mode: 2.4G, value: 0.019712}]
  differs: a power of ten

- id: units-on-a-second-line
  source: https://fcc.report/FCC-ID/MG3-9700/2921959
  at: 5 mm
  rules: [fcc-v06]
  typed: {band: 2402-2480 MHz}
  table: |
    Conducted Power    Max Antenna Gain    EIRP
    (dBm)              (dBi)               (mW)
    -1.43              -1.2                0.5457
  expect: [{method: fcc-v06-sar, value: 0.2266}]

- id: units-run-on
  source: https://fcc.report/FCC-ID/YEKFMXP-T1/1878840
  at: 5 mm
  rules: [fcc-v06]
  typed: {band: 2402-2480 MHz}
  table: |
    Maximum average output power(mW)    Max Antenna Gain(dBi)    EIRP(mW)
    1.54                                1.13                     1.99
  expect: [{method: fcc-v06-sar, value: 0.48504}]

- id: band-edges-under-one-heading
  source: https://fcc.report/FCC-ID/MG3-9700/2921959
  at: 5 mm
  rules: [fcc-v06]
  typed: {conducted_power: -1.43 dBm}
  table: |
    Frequency range(MHz)                Center Frequency (MHz)    SAR Limitation (mW)
    Low frequency    High frequency
    2402             2480               2440                      10
  expect: [{method: fcc-v06-sar, value: 0.2266}]
