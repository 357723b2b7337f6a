# A letter from a lab that files the power density although an exemption passes.
extends: _lab.yaml
device:
  name: Reagent dispenser
  model: RD-30
  fcc_id: 2AXYZ-RD30
  ic: 99999-RD30
exposure:
  separation: 30 cm
  population: occupational
rules: [fcc, ised-5]
prefer: [fcc-mpe, ised-mpe]
transmitters:
  - name: RFID
    frequency: 13.56 MHz
    conducted_power: -101.10 dBm
    tune_up: 0 dB
    antenna_gain: -59.17 dBi
report:
  layout: letter
  number: EX-1001
