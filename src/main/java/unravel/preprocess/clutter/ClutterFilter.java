package unravel.preprocess.clutter;

import java.util.List;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.settings.PassBand;
import unravel.support.Workers;

/** Removes the tissue's singular vectors, and then the frequencies outside the pass band. */
public final class ClutterFilter implements CleaningStage {
    @Override
    public void apply(Cleanup cleanup) {
        Workers workers = cleanup.workers();
        PassBand band = cleanup.settings().passBand();
        BandPass bandPass =
                band == null ? null : BandPass.of(band, cleanup.stack().calibration());
        Clutter clutter = Clutter.find(cleanup.stack(), cleanup.settings().clutterRank(), workers);
        cleanup.markClutter(clutter.singularValues(), clutter.vectors());
        if (clutter.rank() == 0 && bandPass == null) {
            return;
        }
        Stack stack = cleanup.writable();
        float[][] imaginary = stack.imaginary();
        List<float[][]> parts = imaginary == null ? List.<float[][]>of(stack.real()) : List.of(stack.real(), imaginary);
        List<Gaps> gaps = parts.stream().map(part -> Gaps.bridge(part, workers)).toList();
        clutter.removeFrom(stack, workers);
        if (bandPass != null) {
            parts.forEach(part -> bandPass.apply(part, workers));
        }
        gaps.forEach(Gaps::reopen);
        cleanup.markFiltered();
    }
}
