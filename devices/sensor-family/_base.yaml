# One design. Each variant beside this file states only what differs.
extends: ../_lab.yaml
device:
  name: Room sensor
  fcc_id: 2AXYZ-RS
  ic: 99999-RS
  pmn: Room sensor
exposure:
  separation: 20 cm
transmitters:
  - name: Bluetooth LE
    band: 2402-2480 MHz
    conducted_power: 7 dBm
    tune_up: 1 dB
    antenna: PCB trace
    antenna_gain: 1 dBi
