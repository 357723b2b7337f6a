# Quantities as people type them. Each spelling under `typed` must equal `same_as`.
- key: conducted_power
  same_as: 20.37 dBm
  typed: [20.37dBm, +20.37 dBm, '20,37 dBm', 20.37 dBM, 20.37 dbm, 20.37 dBm, -9.63 dBW, −9.63 dBW, 20.37 ㏈m]
- key: conducted_power
  same_as: 250 mW
  typed: [0.25 W, 0.25 Watts, 250mw, 2.5e2 mW, '2,5E+02 mW', 250000 µW, 250 ㎽]
- key: conducted_power
  same_as: 9 dBm
  typed: [8 ± 1 dBm, 8±1dBm, 8 dBm +/- 1 dB, 8dBm (+/-1dB)]
- key: band
  same_as: 2402-2480 MHz
  typed: [2402 – 2480 MHz, 2402~2480MHz, 2402MHz ~ 2480MHz, 2402 to 2480 MHz, 2.402-2.480 GHz, 2402-2480 mhz, 2 402 - 2 480 MHz, 2402～2480 ㎒]
- key: frequency
  same_as: 0.125 MHz
  typed: [125 kHz, 125KHz, '0,125 MHz']
- key: field_strength
  same_as: 63.89 dBuV/m @ 3 m
  typed: [63.89 dBµV/m @ 3 m, 63.89dBμV/m at 3m, 63.89 dBuV/m@3m, 63.89 dB(µV/m) @ 300 cm, 1564.949 µV/m @ 3 m]
- key: antenna_gain
  same_as: 2.15 dBi
  typed: [0 dBd, 2.15dbi, '+2,15 dBi']
- key: duty_cycle
  same_as: 25 %
  typed: [25%, '0.25', 1/4, 2.5 ms / 10 ms]
- key: separation
  same_as: 25.4 cm
  typed: [254mm, 0.254 m, 10 in, '25,4 cm', ≥ 25.4 cm]
- key: conducted_power
  same_as: -3.5 dBm
  typed: [–3.5 dBm, —3.5 dBm, '- 3.5 dBm', －３．５ｄＢｍ, -3.5 dB(mW), -3.50 DBM, ≤ -3.5 dBm, max. -3.5 dBm, -3.5 dBm max, '-4.5 dBm +1/-2 dB', -4 +-0.5 dBm]
- key: conducted_power
  same_as: 1234.5 mW
  typed: ['1,234.5 mW', '1.234,5 mW', '1 234,5 mW', "1'234.5 mW", 1.2345×10³ mW, 1.2345 x 10^3 milliwatts, 0.0012345 kW]
- key: conducted_power
  same_as: 30 W
  typed: [25 W ± 20 %, 25 W (+/-20%), 30 WATTS]
- key: eirp
  same_as: 0.025 mW
  typed: [2.5e-2 mW, 2.5×10⁻² mW, .025 mW, 25 uW, 25 ㎼, 25 microwatt]
- key: band
  same_as: 13.553-13.567 MHz
  typed: [13.56 MHz ± 7 kHz, '13,5530 - 13,5670 MHz', 13553-13567 kHz, 13553 kHz – 13.567 megahertz, 13.553..13.567 MHZ]
- key: field_strength
  same_as: 60 dBuV/m @ 3 m
  typed: [1 mV/m @ 3 m, 60 dBuV/m (3 m), 60 dBuV/m (at 3 metres), 59 ± 1 dBuV/m @ 3 m, 0 dBmV/m @ 3m, 60 DBUV/M AT 3M, '60 dBuV/m, at 3 m']
- key: tune_up
  same_as: 1.5 dB
  typed: [±1.5 dB, +/- 1.5dB, '+1,5 db', +1.5/-2 dB, +1.5 dB / -2 dB]
- key: cable_loss
  same_as: 0.5 dB
  typed: ['0,5dB', .5 DB, 0.5 ㏈]
- key: duty_cycle
  same_as: 12.5 %
  typed: ['12,5 ％', 1 / 8, 577 µs / 4.616 ms, 45 s / 6 min, 12.5 percent]
- key: separation
  same_as: 5 mm
  typed: [0.5 cm, 5 ㎜, 5 MM, 5 millimetres, '>= 5 mm', min 5mm]
- key: conducted_power
  same_as: 505 mW
  typed: [27.03dBm (505mW), 505 mW (27.03 dBm), 27.03 dBm / 505 mW, 27.03 dBm = 0.505 W]
- key: conducted_power
  same_as: 15 dBm
  typed: ['12dBm (Tolerance: +/- 3dB)', '12 dBm, tolerance 3 dB', 12 dBm (tune-up ±3 dB)]
- key: antenna_gain
  same_as: 10 dBi
  typed: [10 Numerical, 10 (numeric), 10 linear, 10 dBi (10 numeric), 10 (10 dBi)]
- key: separation
  same_as: 20 cm
  typed: [20 cm (8 in), 7.9 inches (20 cm)]
- key: cable_loss
  same_as: 5.175 dB
  typed: [6.9 dB/100 ft × 75 ft, 6.9 dB per 100 ft x 22.86 m, 0.5175 dB/m * 10 m]
- key: duty_cycle
  same_as: 0.18 %
  typed: [6 µs × 300 Hz, 6us x 300 pps, 0.3 kHz * 6 us, 1.8 % × 1/10]
