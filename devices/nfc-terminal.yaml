# The FCC alone, by the 1 mW exemption.
extends: _lab.yaml
device:
  name: Payment terminal
  model: NT-8
  fcc_id: 2AXYZ-NT8
exposure:
  separation: 20 cm
rules: [fcc]
transmitters:
  - name: NFC
    band: 13.553-13.567 MHz
    field_strength: 55.948 dBµV/m @ 3 m
    antenna_gain: 0 dBi
    tune_up: 0.5 dB
report:
  layout: section
  section: 8
  number: EX-1005
