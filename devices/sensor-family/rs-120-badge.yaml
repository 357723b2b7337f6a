extends: _base.yaml
device: {model: RS-120, hvin: RS-120}
exposure:
  separation: 5 mm
  basis: The badge is clipped to clothing.
transmitters:
  - name: Bluetooth LE
    conducted_power: 0 dBm
