package unravel.curve;

import org.jspecify.annotations.Nullable;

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
 * @param still the same course with the tissue held still; null when no motion was corrected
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
        float[] controlPoints,
        @Nullable Course still) {

    /** Where a track goes: the parts of it that depend on whether the tissue is held still. */
    public record Course(float[] x, float[] y, float[] vx, float[] vy, float[] controlPoints) {
        private Course shifted(int columns, int rows) {
            if (columns == 0 && rows == 0) {
                return this;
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
            return new Course(newX, newY, vx, vy, points);
        }
    }

    /** A track in tissue that keeps still. */
    public Track(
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
        this(id, block, firstFrame, x, y, theta, vx, vy, amplitude, confidence, controlPoints, null);
    }

    public int frameCount() {
        return x.length;
    }

    public int lastFrame() {
        return firstFrame + x.length - 1;
    }

    public Track renumbered(int newId, int newBlock) {
        return new Track(newId, newBlock, firstFrame, x, y, theta, vx, vy, amplitude, confidence, controlPoints, still);
    }

    /** The same track in a stack whose origin lies that much before this one's. */
    public Track shifted(int columns, int rows, int frames) {
        return with(
                firstFrame + frames,
                course().shifted(columns, rows),
                still == null ? null : still.shifted(columns, rows));
    }

    /** The track with the tissue held still, as maps and measurements use it; itself when no motion was corrected. */
    public Track heldStill() {
        return still == null ? this : withCourse(still);
    }

    /** The track without its correction for motion. */
    public Track asSeen() {
        return still == null ? this : withCourse(course());
    }

    public Track withStill(Course held) {
        return with(firstFrame, course(), held);
    }

    Track withCourse(Course course) {
        return with(firstFrame, course, null);
    }

    public Course course() {
        return new Course(x, y, vx, vy, controlPoints);
    }

    private Track with(int first, Course seen, @Nullable Course held) {
        return new Track(
                id,
                block,
                first,
                seen.x,
                seen.y,
                theta,
                seen.vx,
                seen.vy,
                amplitude,
                confidence,
                seen.controlPoints,
                held);
    }
}
