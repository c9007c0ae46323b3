# All five axes and the paper's six algorithms, on networks small enough for about a minute.
name: quickstart
grid:
  side: 10
  density: [1, 1.5]            # nodes per square mile: 100 and 150 nodes
  group: [2, 25%, all]
  bandwidth: [10, 20]
  radii: [fixed, configurable]
  seed: {from: 1, to: 6}
