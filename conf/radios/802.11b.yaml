# ILLUSTRATIVE. The rates are those of IEEE 802.11b. The reaches are made up, and are not
# measurements of any device: replace them with your own survey before you rely on a plan.
name: 802.11b-illustrative
unit: m
kind: table
rates: [1, 2, 5.5, 11]    # Mbps
reach:                    # by radius: how far each rate carries
  100: [100, 80, 60, 45]
  75: [75, 60, 45, 34]
  50: [50, 40, 30, 22]
  25: [25, 20, 15, 11]
