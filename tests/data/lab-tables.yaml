# Tables of public filings and manuals as their text came out of the PDF, with results worked out
# by hand. They were transcribed by a model from excerpts of the sources (model-labelled).
#
#   typed    what the device file adds, because it stands outside the table in the source
#   expect   in the names of the results JSON, to a relative 1e-3
#   differs  what the warning says of the source's own results, if they have a slip
#   refused  what the error says, for a table that cannot be read as it stands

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
  refused: '32.13 and 408.262987); keep one of them'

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
  refused: this cell has no heading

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

- id: tolerance-cell-repeats-the-power
  source: https://fcc.report/FCC-ID/2AHAS-XBA91007/4201743
  at: 5 mm
  rules: [fcc-v06]
  table: |
    Channel (MHz),Maximum output power (dBm),Tune up tolerance (dBm),Max Tune Up Power (dBm),Distance (mm),Calculation results,Limit,Operating Mode
    2402,0.925,0.925±1,1.925,5,0.483,3,
    2441,1.474,1.474±1,2.474,5,0.552,3,
    2480,2.174,2.174±1,3.174,5,0.654,3,BT 4.2
  expect:
  - {method: fcc-v06-sar, value: 0.482855}
  - {method: fcc-v06-sar, value: 0.552349}
  - {method: fcc-v06-sar, value: 0.654118}

- id: one-column-for-each-band
  source: https://www.manualshelf.com/manual/commscope-technologies/rpm-a5a11-b05/1-users-manual-part-2-english/page-25.html
  at: 20 cm
  rules: [fcc]
  typed: {mimo: uncorrelated}
  table: |
    Parameter,B66,B02,B07
    Tx Power (dBm) per antenna,24.13,24.23,24.70
    Tx Loss (dB),0,0,0
    Tx Antenna Gain (dBi),4,4,4
    Transmitter Duty Cycle %,100,100,100
    Number of Antennas (MIMO),2,2,2
    Frequency Range (MHz),2110-2200,1930-1990,2620-2690
    Power Density (W/m2) @ 20 cm,2.587,2.647,2.950
  expect:
  - {method: fcc-mpe, value: 0.258678}
  - {method: fcc-mpe, value: 0.264704}
  - {method: fcc-mpe, value: 0.294958}

- id: printed-density-has-swapped-digits
  source: https://www.manualshelf.com/manual/commscope-technologies/rpm-a5a11-b05/1-users-manual-part-2-english/page-25.html
  at: 20 cm
  rules: [fcc]
  typed: {mimo: uncorrelated}
  table: |
    Frequency Range (MHz),Tx Power (dBm) per antenna,Tx Antenna Gain (dBi),Number of Antennas (MIMO),Power Density (W/m2)
    2110-2170,24.25,4,2,2.569
  expect:
  - {method: fcc-mpe, value: 0.265926}
  differs: says 2.569 W/m2, but we find 2.659 W/m2

- id: a-power-column-for-each-bandwidth
  source: https://www.manualshelf.com/manual/moseley-associates/event5800/user-s-manual-english/page-46.html
  at: 1 m
  rules: [fcc]
  typed: {band: 5725-5850 MHz}
  table: |
    Antenna,"Antenna Gain, dBi","Maximum Tx Power Setting, dBm",,
    ,,30 MHz BW,20 MHz BW,13.3 MHz BW
    6 foot dish,37.6,-10,-11,-12
    2 foot dish,28.0,0,-1,-2
    Internal,23.0,+5,+4,+3
  expect:
  - {eirp_mw: 575.44}
  - {eirp_mw: 630.957}
  - {eirp_mw: 363.078}
  - {eirp_mw: 398.107}
