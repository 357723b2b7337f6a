# A trained operator and bystanders, each with a distance and a tier.
extends: _lab.yaml
device:
  name: Vehicle radio
  model: VR-25
  fcc_id: 2AXYZ-VR25
  ic: 99999-VR25
  pmn: Vehicle radio
  hvin: VR-25
transmitters:
  - name: UHF
    band: 450-470 MHz
    conducted_power: 25 W ± 20 %
    antenna: Quarter-wave whip on the roof
    antenna_gain: 0 dBd
    duty_cycle: 50 %
    duty_basis: Push-to-talk operation
positions:
  - {name: Operator, separation: 45 cm, population: occupational}
  - {name: Bystander, separation: 120 cm}
report:
  number: EX-1012
