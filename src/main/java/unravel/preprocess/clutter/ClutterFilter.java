package unravel.preprocess.clutter;

import java.util.List;
import unravel.imaging.Stack;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.settings.PassBand;
import unravel.support.Notice;
import unravel.support.Workers;

/** Removes the tissue's singular vectors, and then the frequencies outside the pass band. */
public final class ClutterFilter implements CleaningStage {
    /** As a share of the frames. */
    private static final double MANY = 0.1;

    private static final int FEW = 8;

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
        if (clutter.rank() > Math.max(FEW, MANY * cleanup.stack().frameCount())) {
            cleanup.note(
                    Notice.warning(
                            "The clutter filter removes " + clutter.rank() + " singular vectors from "
                                    + cleanup.stack().frameCount()
                                    + " frames. So many take slow bubbles with them, and can leave false tracks along "
                                    + "their paths. Record longer blocks, or while the tissue rests; trust no track that is slower than the tissue."));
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
