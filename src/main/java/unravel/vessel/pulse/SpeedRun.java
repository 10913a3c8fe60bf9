package unravel.vessel.pulse;

import unravel.curve.Track;

/** One bubble's speed in consecutive frames, in any unit. The array is shared: do not write to it. */
public record SpeedRun(int trackId, int block, int firstFrame, float[] speed) {
    /** Of the track held still, in pixel widths a frame. The aspect is a pixel's height over its width. */
    static SpeedRun of(Track seen, double aspect) {
        Track track = seen.heldStill();
        float[] speed = new float[track.frameCount()];
        for (int i = 0; i < speed.length; i++) {
            double down = aspect * track.vy()[i];
            speed[i] = (float) Math.sqrt(track.vx()[i] * track.vx()[i] + down * down);
        }
        return new SpeedRun(track.id(), track.block(), track.firstFrame(), speed);
    }

    public double mean() {
        double sum = 0;
        for (float value : speed) {
            sum += value;
        }
        return sum / speed.length;
    }

    int endFrame() {
        return firstFrame + speed.length;
    }

    /**
     * Its departures from its own mean, as shares of that. They are bounded, and count for less in a bubble slower than
     * the typical one, so that neither a false link nor the noise of a still track outweighs the rest.
     */
    SpeedRun swings(double typicalSpeed) {
        double mean = mean();
        float[] swings = new float[speed.length];
        for (int i = 0; i < swings.length; i++) {
            swings[i] = (float) (Math.min(mean, speed[i] - mean) / Math.max(mean, typicalSpeed));
        }
        return new SpeedRun(trackId, block, firstFrame, swings);
    }
}
