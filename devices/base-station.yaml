# A fixed station above the ground, which reflects.
extends: _lab.yaml
device:
  name: VHF base station
  model: BS-50
  fcc_id: 2AXYZ-BS50
  ic: 99999-BS50
  pmn: VHF base station
  hvin: BS-50
exposure:
  separation: 6 m
  category: fixed
  reflection: ground
  basis: The antenna is on a mast, at least 8 m above the ground.
transmitters:
  - name: VHF
    band: 150-174 MHz
    conducted_power: 50 W
    tune_up: 20 %
    cable_loss: 0.05 dB/m × 20 m
    antenna_gain: 3 dBd
report:
  number: EX-1014
