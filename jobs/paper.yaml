# Every experiment of Yen, Lee and Yap (2011), at side 10 (see docs/model.md).
name: paper
grid:
  # Power against bandwidth: Figs. 3 to 8, Tables 1 and 3.
  - nodes: 2000
    group: [2, 1000, 2000]
    bandwidth: [2, 5, 10, 20, 30, 40, 75]
    radii: &radii [fixed, configurable]
    seed: &seeds {from: 1, to: 5}
  # Against group size: Figs. 9 and 10.
  - nodes: 2000
    group: [2, 50, 200, 500, 1000, 1500, 2000]
    bandwidth: 75
    radii: *radii
    seed: *seeds
  # Against density, with feasibility: Figs. 11 and 12.
  - nodes: {from: 1000, to: 2000, step: 200}
    group: 1000
    bandwidth: 75
    radii: *radii
    seed: *seeds
  # Few of the sparsest networks have a solution, so they get more seeds.
  - nodes: [1000, 1200]
    group: 1000
    bandwidth: 75
    radii: *radii
    seed: {from: 1, to: 15}
  # Unicast varies most between seeds, and costs almost nothing.
  - nodes: 2000
    group: 2
    bandwidth: [2, 5, 10, 20, 30, 40, 75]
    radii: *radii
    seed: {from: 1, to: 30}
algorithms: [lgr, rmlu, rmlimst, rmip, rmip3s, rompb, lgr-mu0, lgr-plus]
# A small part of its usual effort, which would add half again to the study's time.
lgr-plus: {moves: 20000}
