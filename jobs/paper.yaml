# Every experiment of Yen, Lee and Yap (2011), at side 10 (see docs/reproduction.md).
name: paper
grid:
  # Power against bandwidth: Figs. 3 to 8, Tables 1 and 3.
  - nodes: 2000
    group: [1000, 2000]
    bandwidth: &rates [2, 5, 10, 20, 30, 40, 75]
    radii: &radii [fixed, configurable]
    seed: &seeds {from: 1, to: 10}
  # Unicast varies most between seeds, and costs almost nothing.
  - nodes: 2000
    group: 2
    bandwidth: *rates
    radii: *radii
    seed: {from: 1, to: 100}
  # Against group size: Figs. 9 and 10.
  - nodes: 2000
    group: [50, 200, 500, 1500]
    bandwidth: 75
    radii: *radii
    seed: *seeds
  # Against density, with feasibility: Figs. 11 and 12.
  - nodes: {from: 1000, to: 1800, step: 200}
    group: 1000
    bandwidth: 75
    radii: *radii
    seed: *seeds
# Cells at low rates never get there, so the whole job may take twelve hours of one core.
# docs/reproduction.md runs the part of it that the pooled ratios need.
precision: {ratio: 2, max_seeds: 44}
