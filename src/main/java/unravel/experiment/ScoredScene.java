package unravel.experiment;

import unravel.settings.Choice;
import unravel.settings.Settings;
import unravel.simulate.Simulation;

/** A kind of recording that has a row in the benchmark's tables. */
interface ScoredScene extends Choice {
    Simulation simulate(long seed);

    Settings settings();

    /** Whether the frames are in the units of the truth, so that amplitudes and noise can be compared with it. */
    boolean isLinear();

    /** How the PSF's width truly grows with depth; NaN when one number cannot say. */
    double psfGrowth();
}
