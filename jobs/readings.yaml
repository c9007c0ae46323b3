# A smaller grid, to run once for each pricing, repair and reduction.
# docs/reproduction.md has the commands.
name: readings
grid:
  side: 10
  nodes: 200
  group: [2, 50%]
  bandwidth: [5, 10, 20]
  radii: [fixed, configurable]
  seed: {from: 1, to: 5}
lgr: {iterations: 200}
