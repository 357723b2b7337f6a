# Sold everywhere, with 915 MHz in some markets and 868 MHz in the others. `--split` gives each
# market a document of its own.
extends: _lab.yaml
device:
  name: Environment sensor
  model: ENV-6
  fcc_id: 2AXYZ-ENV6
  ic: 99999-ENV6
  pmn: Environment sensor
  hvin: ENV-6
exposure:
  separation: 20 cm
  basis: The sensor is fixed to a wall.
rules: [fcc, ised-6, eu, uk, au, nz]
transmitters:
  - name: LoRa
    antenna_gain: 2 dBi
    modes:
      - name: 915 MHz
        band: 915-928 MHz
        conducted_power: 20 ± 1 dBm
        regulators: [fcc, ised, au, nz]
      - name: 868 MHz
        band: 863-870 MHz
        conducted_power: 13 ± 1 dBm
        regulators: [eu, uk]
  - name: Bluetooth LE
    band: 2402-2480 MHz
    conducted_power: 4 ± 1 dBm
    antenna_gain: 1 dBi
report:
  number: EX-1015
