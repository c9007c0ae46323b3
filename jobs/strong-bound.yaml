# Every algorithm's distance from the strong bound, at the paper's size (see docs/reproduction.md).
name: strong-bound
grid: {nodes: 2000, group: 1000, bandwidth: [2, 10, 30, 75], radii: [fixed, configurable], seed: [1, 2]}
algorithms: [lgr-plus, lgr, lgr-mu0, {use: lgr, iterations: 1}, {use: lgr-literal, iterations: 20}, rmlu, rmlimst, rmip, rmip3s, rompb]
bound: strong
