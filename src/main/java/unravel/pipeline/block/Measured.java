package unravel.pipeline.block;

import unravel.preprocess.Observation;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.Overrides;
import unravel.solver.pilot.Pilot;
import unravel.support.Workers;

/** Cleaned frames in the form in which they are fitted, IQ or magnitudes, with what the pilot learnt of them. */
record Measured(Observation observation, Pilot.Findings findings) {
    /** From this share of the echoes' power on, the complex PSF fits badly enough to try the magnitudes. */
    private static final double POOR_FIT = 0.04;
    /** Magnitudes hide how echoes interfere, so they must fit this much better. */
    private static final double CLEARLY_BETTER = 2;

    static Measured of(Cleaned cleaned, Overrides overrides, boolean erratic, Pilot.Given given, Workers workers) {
        Observation observation = Observation.of(cleaned, overrides, workers.cancellation());
        Measured first = new Measured(observation, Pilot.run(observation, erratic, given, workers));
        if (!observation.isComplex() || given.psf() || !first.hasSources() || first.misfit() < POOR_FIT) {
            return first;
        }
        Observation magnitudes = Observation.ofMagnitudes(
                cleaned,
                overrides,
                "no one PSF describes the phase of these echoes, as when bubbles ring at very different frequencies.",
                workers.cancellation());
        Measured second = new Measured(magnitudes, Pilot.run(magnitudes, erratic, given, workers));
        return second.hasSources() && CLEARLY_BETTER * second.misfit() < first.misfit() ? second : first;
    }

    private boolean hasSources() {
        return findings.typicalBubble().length > 0;
    }

    private double misfit() {
        return findings.scales().misfit().near();
    }
}
