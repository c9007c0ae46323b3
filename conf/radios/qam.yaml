# The built-in qam radio: QPSK, 16-QAM and 64-QAM in 1 MHz.
name: qam
unit: mi
kind: snr
rates: [2, 4, 6]       # Mbps
snr: [0, 4, 9]         # dB above what the edge of coverage needs
radii: [2, 3, 4, 5]    # for configurable; the last is fixed, and the largest
