device:
  name: Earth station
  model: ES-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-ES1
  # ic: 99999-ES1
  # pmn: Earth station
  # hvin: ES-1

exposure:
  separation: auto           # along the beam; finds the least distance; or type one, like 30 m
  category: fixed
  # reflection: ground
  # basis: The dish stands on a locked roof.

transmitters:
  - name: Uplink
    band: 14.0-14.5 GHz
    conducted_power: 8 W     # out of the amplifier
    tune_up: 0 dB
    # cable_loss: 0.5 dB     # from there to the feed
    antenna_gain: 43.2 dBi
    # duty_cycle: 6 µs × 300 Hz   # for a radar
    dish:
      diameter: 1.2 m
      # efficiency: 65 %     # worked out from the gain; the greater of the two is used
      # feed_diameter: 7 cm
