# The built-in disc radio: any demand reaches as far as the radius.
name: disc
unit: mi
kind: disc
radii: [2, 3, 4, 5]    # for configurable and fixed; other granularities have no largest radius
