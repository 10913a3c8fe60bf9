package unravel.analysis;

import unravel.imaging.Calibration;
import unravel.imaging.UsedPixels;
import unravel.settings.Selection;

/**
 * The size of the frames that tracks were found in, in pixels, and what a pixel and a frame stand for.
 *
 * @param view the part that pictures show: all of it, or the half of a dual view that has the bubbles
 * @param used where tracks were sought, and so the area that a density refers to
 */
public record FieldOfView(int width, int height, Calibration calibration, Selection.Region view, UsedPixels used) {
    public FieldOfView(int width, int height, Calibration calibration) {
        this(
                width,
                height,
                calibration,
                new Selection.Region(0, 0, width, height),
                UsedPixels.box(0, 0, width, height));
    }

    public Units units() {
        return Units.of(calibration);
    }

    public FieldOfView showing(Selection.Region part) {
        return new FieldOfView(width, height, calibration, part, used);
    }

    public FieldOfView using(UsedPixels pixels) {
        return new FieldOfView(width, height, calibration, view, pixels);
    }

    public FieldOfView whole() {
        return showing(new Selection.Region(0, 0, width, height));
    }

    /** The view's width over its height, as it is drawn. */
    public double shape() {
        return view.width() / (view.height() * units().aspect());
    }

    /** How far across the view a column lies, from 0 to 1. */
    public double across(double column) {
        return (column + 0.5 - view.x()) / view.width();
    }

    /** How far down the view a row lies, from 0 to 1. */
    public double down(double row) {
        return (row + 0.5 - view.y()) / view.height();
    }
}
