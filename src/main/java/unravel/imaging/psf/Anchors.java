package unravel.imaging.psf;

import java.util.stream.IntStream;

/** The places, evenly spread from edge to edge of the field, between which a PSF is interpolated. */
public record Anchors(int across, int down) {
    public static final Anchors ONE = new Anchors(1, 1);

    public int count() {
        return across * down;
    }

    /** Those to the left and right of an anchor, and above and below it. */
    public IntStream neighbours(int anchor) {
        return IntStream.range(0, count())
                .filter(other ->
                        Math.abs(other % across - anchor % across) + Math.abs(other / across - anchor / across) == 1);
    }

    /** Interpolates values at the anchors to each pixel of a field. */
    public float[] spread(double[] values, int width, int height) {
        float[] map = new float[width * height];
        int[] corners = new int[4];
        float[] shares = new float[4];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                around((column + 0.5) / width, (row + 0.5) / height, corners, shares);
                for (int corner = 0; corner < corners.length; corner++) {
                    map[row * width + column] += (float) (shares[corner] * values[corners[corner]]);
                }
            }
        }
        return map;
    }

    /** The four anchors round a place, whose coordinates run from 0 to 1 over the field, and their shares in it. */
    public void around(double u, double v, int[] anchors, float[] shares) {
        double column = (u < 0 ? 0 : u > 1 ? 1 : u) * (across - 1);
        double row = (v < 0 ? 0 : v > 1 ? 1 : v) * (down - 1);
        int left = (int) column;
        int top = (int) row;
        float right = (float) (column - left);
        float below = (float) (row - top);
        anchors[0] = top * across + left;
        anchors[1] = anchors[0] + (left + 1 < across ? 1 : 0);
        anchors[2] = anchors[0] + (top + 1 < down ? across : 0);
        anchors[3] = anchors[2] + anchors[1] - anchors[0];
        shares[0] = (1 - right) * (1 - below);
        shares[1] = right * (1 - below);
        shares[2] = (1 - right) * below;
        shares[3] = right * below;
    }
}
