package unravel.preprocess.faults;

import java.util.BitSet;
import java.util.List;
import unravel.preprocess.stage.CleaningStage;
import unravel.preprocess.stage.Cleanup;
import unravel.preprocess.stage.Placement;
import unravel.settings.Mask;
import unravel.settings.MaskImage;
import unravel.settings.MaskPolygon;
import unravel.support.InputException;
import unravel.support.Notice;
import unravel.support.Wording;

/** Leaves out what the user's polygons and mask image say. */
public final class UserMask implements CleaningStage {
    @Override
    public void apply(Cleanup cleanup) {
        Mask mask = cleanup.settings().mask();
        if (!mask.isGiven()) {
            return;
        }
        Placement place = cleanup.placement();
        MaskImage image = mask.image();
        if (image != null && (image.width() != place.wholeWidth() || image.height() != place.wholeHeight())) {
            throw new InputException("The mask image has " + image.width() + " x " + image.height()
                    + " pixels, and the frames have " + place.wholeWidth() + " x " + place.wholeHeight()
                    + ": give a mask of the whole frame's size.");
        }
        BitSet kept = image == null ? null : image.kept();
        int width = cleanup.stack().width();
        int pixels = width * cleanup.stack().height();
        BitSet leftOut = new BitSet(pixels);
        for (int pixel = 0; pixel < pixels; pixel++) {
            int x = place.left() + pixel % width;
            int y = place.top() + pixel / width;
            leftOut.set(
                    pixel,
                    (kept != null && !kept.get(y * place.wholeWidth() + x))
                            || (!mask.keep().isEmpty() && !anyContains(mask.keep(), x, y))
                            || anyContains(mask.leaveOut(), x, y));
        }
        if (leftOut.cardinality() == pixels) {
            throw new InputException("The polygons and the mask leave no pixel to solve: change or remove them.");
        }
        cleanup.leaveOut(leftOut);
        cleanup.note(
                leftOut.isEmpty()
                        ? Notice.assumed("Your polygons and mask leave out no pixel of the part that is solved.")
                        : Notice.leftOut("Your polygons and mask take away "
                                + Wording.percent(leftOut.cardinality() / (double) pixels) + " of the pixels."));
    }

    private static boolean anyContains(List<MaskPolygon> polygons, int x, int y) {
        return polygons.stream().anyMatch(polygon -> polygon.contains(x, y));
    }
}
