package unravel.vessel.pulse;

import unravel.vessel.Estimate;

/**
 * How the speed of some bubbles follows the heart. The arrays are shared: do not write to them.
 *
 * @param observed their speed over its mean, in equal parts of the cycle from phase 0 on
 * @param steadySpeeds each run's speed with the pulse taken out
 */
public record Pulse(
        Waveform waveform, Estimate pulsatility, Estimate resistivity, double[] observed, double[] steadySpeeds) {
    public boolean isKnown() {
        return pulsatility.isKnown();
    }
}
