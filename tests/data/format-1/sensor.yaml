# With out/, this is what a user stored at format 1. None of it may ever be regenerated.
format: 1
device:
  name: Room sensor
  model: RS-200
  applicant: Example Devices Ltd.
  fcc_id: 2AXYZ-RS200
  ic: 99999-RS200
exposure:
  separation: 20 cm
transmitters:
  - {name: Bluetooth LE, band: 2402-2480 MHz, conducted_power: 7 ± 1 dBm, antenna_gain: 1 dBi}
  - name: LoRa
    band: 902-928 MHz
    conducted_power: 20 ± 1 dBm
    modes:
      - {name: Internal antenna, antenna_gain: 0 dBi}
      - {name: External antenna, antenna_gain: 5.8 dBi, cable_loss: 1 dB}
