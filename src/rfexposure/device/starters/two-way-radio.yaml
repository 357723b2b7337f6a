device:
  name: Vehicle radio
  model: VR-1
  applicant: Example Devices Ltd.
  # Until these are filled in, the exhibit is marked DRAFT. With only one of them,
  # only that country's rules apply.
  # fcc_id: 2AXYZ-VR1
  # ic: 99999-VR1
  # pmn: Vehicle radio
  # hvin: VR-1

# Each position is a way of use, and is judged by itself.
positions:
  - name: Operator
    separation: 60 cm        # antenna to person; or auto
    population: occupational # only for people who are trained in their exposure
  - name: Bystander
    separation: auto         # finds the least distance; or type one, like 2 m
    # reflection: ground     # for a fixed or amateur station

transmitters:
  - name: UHF
    band: 450-470 MHz
    conducted_power: 25 W
    tune_up: 20 %            # how far the power may rise in production
    antenna_gain: 0 dBd
    # antenna: Quarter-wave whip on the roof
    # cable_loss: 0.22 dB/m × 5 m
    duty_cycle: 50 %
    duty_basis: Push-to-talk operation.
