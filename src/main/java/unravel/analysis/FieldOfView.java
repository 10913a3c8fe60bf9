package unravel.analysis;

import unravel.imaging.Calibration;

/** The size of the frames that tracks were found in, in pixels, and what a pixel and a frame stand for. */
public record FieldOfView(int width, int height, Calibration calibration) {

    public Units units() {
        return Units.of(calibration);
    }
}
