# The area as the paper prints it: 250 x 250 miles. Almost no request there has a solution.
name: printed-area
grid:
  side: 250
  nodes: 2000
  group: [2, 50%, all]
  bandwidth: [2, 5, 10, 20, 30, 40, 75]
  radii: [fixed, configurable]
  seed: {from: 1, to: 30}
