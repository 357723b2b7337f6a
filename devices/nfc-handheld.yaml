# Portable and below 100 MHz: step c2 of KDB 447498 D01 v06.
extends: _lab.yaml
device:
  name: Hand-held NFC scanner
  model: NH-7
  fcc_id: 2AXYZ-NH7
  ic: 99999-NH7
exposure:
  separation: 5 mm
rules: [fcc-v06, ised-5]
transmitters:
  - name: NFC
    frequency: 13.56 MHz
    field_strength: 62.1 dBµV/m @ 3 m
    tune_up: 0 dB
report:
  layout: section
  section: 3
  number: EX-1004
