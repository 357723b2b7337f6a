# A three-band access point. Its Wi-Fi bands run together, and Bluetooth shares the 2.4 GHz antenna.
extends: _lab.yaml
device:
  name: Three-band access point
  model: AP-630
  description: Indoor Wi-Fi 6E access point for ceiling mounting
  fcc_id: 2AXYZ-AP630
  ic: 99999-AP630
  pmn: Three-band access point
  hvin: AP-630
  fvin: 1.04
exposure:
  separation: 25 cm
  basis: The installation guide has the access point mounted on a ceiling.
prefer: [fcc-mpe, ised-mpe]
transmitters:
  - name: Wi-Fi
    antenna: Internal PIFAs
    tune_up: 1 dB
    modes:
      - name: 2.4 GHz
        band: 2412-2462 MHz
        conducted_power: 25 dBm
        antenna_gain: [3.2 dBi, 3.6 dBi]
        mimo: cdd
      - name: 5 GHz
        band: 5180-5825 MHz
        antenna_gain: [4.1 dBi, 4.8 dBi, 4.5 dBi, 4.4 dBi]
        modes:
          - {name: CDD, conducted_power: 26 dBm, mimo: cdd}
          - {name: beamforming, conducted_power: 23 dBm, beamforming_gain: 6.02 dB}
      - name: 6 GHz
        band: 5955-7115 MHz
        conducted_power: 19 dBm
        antenna_gain: [4.9 dBi, 5.2 dBi, 5.0 dBi, 4.7 dBi]
        streams: 2
  - name: Bluetooth
    band: 2402-2480 MHz
    conducted_power: 9 ± 1 dBm
    antenna: One of the 2.4 GHz PIFAs, by a switch
    antenna_gain: 3.2 dBi
simultaneous:
  - [{Wi-Fi: 2.4 GHz}, {Wi-Fi: 5 GHz}, {Wi-Fi: 6 GHz}]
  - [{Wi-Fi: 5 GHz}, {Wi-Fi: 6 GHz}, Bluetooth]
report:
  number: EX-1017
  signatories:
    - role: Prepared by
    - role: Approved by
  revisions:
    - {revision: A, description: First issue}
