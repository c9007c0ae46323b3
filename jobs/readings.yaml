# A smaller grid at the paper's density, to run once for each pricing, repair and reduction.
# docs/reproduction.md has the commands.
name: readings
grid:
  side: 5
  nodes: 500
  group: [2, 50%]
  bandwidth: [5, 20, 75]
  radii: [fixed, configurable]
  seed: {from: 1, to: 5}
lgr: {iterations: 200}
