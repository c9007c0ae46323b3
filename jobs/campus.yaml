# A study on a real layout: each seed draws a source and a group from the file's nodes.
name: campus
network: ../examples/campus.csv
grid:
  radio: ../conf/radios/802.11b.yaml
  group: [5, 50%]
  bandwidth: [1, 2, 5.5]
  radii: [fixed, configurable]
  seed: {from: 1, to: 10}
algorithms: [lgr, rmip, lgr-plus]
