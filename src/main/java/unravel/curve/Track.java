package unravel.curve;

/**
 * A trajectory, sampled in each frame of its span. The arrays are shared: do not write to them.
 *
 * @param id unique within a result; a track keeps it while it slides
 * @param block which file of an acquisition it came from, from 0
 * @param x the column, with the first pixel's centre at 0
 * @param y the row
 * @param theta the heading on the pixel grid, from +x towards +y, continuous along the track and so not wrapped
 * @param vx pixels per frame
 * @param vy pixels per frame
 * @param amplitude the peak height above the background, in the file's units
 * @param confidence the evidence for the track, in standard deviations of the noise
 * @param controlPoints x, y and theta of each control point in turn; may be empty
 */
public record Track(
        int id,
        int block,
        int firstFrame,
        float[] x,
        float[] y,
        float[] theta,
        float[] vx,
        float[] vy,
        double[] amplitude,
        double confidence,
        float[] controlPoints) {

    public int frameCount() {
        return x.length;
    }

    public int lastFrame() {
        return firstFrame + x.length - 1;
    }

    public Track renumbered(int newId, int newBlock) {
        return new Track(newId, newBlock, firstFrame, x, y, theta, vx, vy, amplitude, confidence, controlPoints);
    }

    /** The same track in a stack whose origin lies that much before this one's. */
    public Track shifted(int columns, int rows, int frames) {
        if (columns == 0 && rows == 0) {
            return new Track(id, block, firstFrame + frames, x, y, theta, vx, vy, amplitude, confidence, controlPoints);
        }
        float[] newX = x.clone();
        float[] newY = y.clone();
        for (int i = 0; i < x.length; i++) {
            newX[i] += (float) columns;
            newY[i] += (float) rows;
        }
        float[] points = controlPoints.clone();
        for (int i = 0; i < points.length; i += 3) {
            points[i] += (float) columns;
            points[i + 1] += (float) rows;
        }
        return new Track(id, block, firstFrame + frames, newX, newY, theta, vx, vy, amplitude, confidence, points);
    }
}
