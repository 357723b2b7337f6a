extends: _base.yaml
device: {model: RS-110, hvin: RS-110}
transmitters:
  - name: Bluetooth LE
    antenna: External whip
    antenna_gain: 5 dBi
    cable_loss: 0.5 dB
