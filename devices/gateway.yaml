# Three radios that run together: 2×2 Wi-Fi from a power table, Bluetooth, and LTE in modes.
extends: _lab.yaml
device:
  name: Building gateway
  model: GW-200
  description: Mains-powered gateway for wall mounting
  fcc_id: 2AXYZ-GW200
  ic: 99999-GW200
  pmn: Building gateway
  hvin: GW-200
  fvin: 2.10
exposure:
  separation: auto
  basis: The installation guide has the gateway mounted high on a wall.
transmitters:
  - name: Wi-Fi
    channels: gateway-wifi.csv
    bands: one-at-a-time  # the rows at 2.4 and 5 GHz never transmit at once
    antenna: Two dipoles
    antenna_gain: [3 dBi, 3 dBi]
    mimo: correlated
  - name: Bluetooth
    band: 2402-2480 MHz
    conducted_power: 8 ± 1 dBm
    antenna_gain: 1.5 dBi
  - name: LTE
    conducted_power: 23 dBm
    tune_up: 2 dB
    cable_loss: 0.5 dB
    modes:
      - {name: Band 2, band: 1850-1910 MHz, antenna_gain: 3 dBi}
      - {name: Band 4, band: 1710-1755 MHz, antenna_gain: 3 dBi}
      - {name: Band 12, band: 699-716 MHz, antenna_gain: 2 dBi}
report:
  number: EX-1006
  signatories:
    - role: Prepared by
    - role: Approved by
  revisions:
    - {revision: A, description: First issue}
