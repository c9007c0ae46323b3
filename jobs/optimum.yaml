# Every algorithm's distance from the proven optimum, on small networks (see docs/reproduction.md).
name: optimum
grid: {nodes: 100, group: [25%, all], bandwidth: [10, 20], radii: [fixed, configurable], seed: {from: 1, to: 10}}
algorithms: [exact, lgr-plus, lgr, lgr-mu0, {use: lgr, iterations: 1}, lgr-literal, rmlu, rmlimst, rmip, rmip3s, rompb]
reference: exact
