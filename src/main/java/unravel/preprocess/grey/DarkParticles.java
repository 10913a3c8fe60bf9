package unravel.preprocess.grey;

import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.support.InputException;

/** Makes dark particles bright, by a change of sign. */
public final class DarkParticles implements CleaningStage {
    @Override
    public void apply(Cleanup cleanup) {
        if (!cleanup.settings().darkParticles()) {
            return;
        }
        if (cleanup.stack().isComplex()) {
            throw new InputException(
                    "These frames are complex IQ, which has no dark particles: switch that option off.");
        }
        float[][] frames = cleanup.writable().real();
        cleanup.forEachFrame(frame -> {
            for (int pixel = 0; pixel < frames[frame].length; pixel++) {
                frames[frame][pixel] = 0 - frames[frame][pixel];
            }
        });
        cleanup.markDark();
    }
}
