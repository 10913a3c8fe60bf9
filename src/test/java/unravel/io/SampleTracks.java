package unravel.io;

import unravel.curve.Track;

/** Tracks with known contents. */
public final class SampleTracks {
    private SampleTracks() {}

    /** From (2, 3), one column and half a row a frame, with its heading wound once round. */
    public static Track straight(int id, int block, int firstFrame, int count) {
        float[][] series = new float[5][count];
        double[] amplitude = new double[count];
        for (int i = 0; i < count; i++) {
            series[0][i] = 2 + i;
            series[1][i] = 3 + 0.5f * i;
            series[2][i] = 6.746833f;
            series[3][i] = 1;
            series[4][i] = 0.5f;
            amplitude[i] = 1.25e-12 * (i + 1);
        }
        float[] points = {2, 3, 6.746833f, 1f + count, 2.5f + 0.5f * count, 6.746833f};
        return new Track(
                id, block, firstFrame, series[0], series[1], series[2], series[3], series[4], amplitude, 12.5, points);
    }
}
