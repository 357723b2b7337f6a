extends: _base.yaml
device: {model: RS-200, hvin: RS-200, fcc_id: 2AXYZ-RS200, ic: 99999-RS200}
transmitters:
  - name: LoRa
    band: 902-928 MHz
    conducted_power: 20 ± 1 dBm
    modes:
      - {name: Internal antenna, antenna_gain: 0 dBi}
      - {name: External antenna, antenna_gain: 5.8 dBi, cable_loss: 1 dB}
