export { type LegendreWaveletOptions, legendreWavelets } from "./legendre";
