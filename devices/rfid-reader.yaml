# Chapter 4 of a test report, from a measured field strength alone.
extends: _lab.yaml
device:
  name: RFID reader
  model: RR-2
  fcc_id: 2AXYZ-RR2
  ic: 99999-RR2
exposure:
  separation: 20 cm
rules: [fcc, ised-5]
prefer: [fcc-mpe]
transmitters:
  - name: RFID
    frequency: 13.56 MHz
    field_strength: 63.89 dBµV/m @ 3 m
    tune_up: 0 dB
    antenna: Integral loop
report:
  layout: section
  section: 4
  number: EX-1002
