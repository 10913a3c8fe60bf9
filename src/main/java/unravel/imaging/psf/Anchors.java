package unravel.imaging.psf;

/** The places, evenly spread from edge to edge of the field, between which a PSF is interpolated. */
public record Anchors(int across, int down) {
    public static final Anchors ONE = new Anchors(1, 1);

    public int count() {
        return across * down;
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
