# All five axes and the paper's six algorithms, on networks small enough for about a minute.
name: quickstart
grid:
  side: 4
  density: [10, 15]            # nodes per square mile: 160 and 240 nodes
  group: [2, 25%, all]
  bandwidth: [20, 75]
  radii: [fixed, configurable]
  seed: {from: 1, to: 5}
