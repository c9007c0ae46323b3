# The built-in wimax radio: Table 2 of Yen, Lee and Yap (2011).
name: wimax
unit: mi
kind: table
rates: [2, 5, 10, 20, 30, 40, 75]    # Mbps
reach:                               # by radius: how far each rate carries
  5: [5, 4, 3, 2, 1.5, 1, 0.5]
  4: [4, 3, 2, 1, 0.8, 0.5, 0.3]
  3: [3, 2, 1.3, 0.8, 0.5, 0.4, 0.2]
  2: [2, 1.2, 0.7, 0.5, 0.4, 0.2, 0.1]
