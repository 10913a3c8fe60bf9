package unravel.motion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.support.Workers;

/** Registers every frame of a stack, each from where the frame before it lay. */
final class Follower {
    /** Frames are followed in runs of this many, each begun afresh, so that any number of threads gives the same. */
    private static final int RUN = 64;
    /** A match that falls below this share of a neighbour's, or of the usual one, may be a false one. */
    private static final double SUSPECT = 0.85;

    private final Textures textures;
    private final Registration registration;
    private final @Nullable AxialPhase phase;
    private final double usualMatch;
    private final float[][] fields;
    private final float[] matches;

    Follower(Probes probes, StillFrame still, @Nullable AxialPhase phase, int frameCount) {
        textures = probes.textures();
        registration = still.registration();
        this.phase = phase;
        usualMatch = probes.usualMatch();
        fields = new float[frameCount][still.grid().size()];
        matches = new float[frameCount];
        Arrays.fill(matches, Float.NaN);
    }

    void run(Workers workers) {
        workers.forEach((fields.length + RUN - 1) / RUN, run -> {
            for (int frame = run * RUN; frame < Math.min(fields.length, (run + 1) * RUN); frame++) {
                workers.cancellation().throwIfRequested();
                follow(frame, run * RUN);
            }
        });
        for (int frame = 1; frame < fields.length; frame++) {
            retry(frame, frame - 1, workers);
        }
        for (int frame = fields.length - 2; frame >= 0; frame--) {
            retry(frame, frame + 1, workers);
        }
    }

    /** Backward fields, by frame. */
    float[][] fields() {
        return fields;
    }

    /** NaN for a frame that shows nothing. */
    float[] matches() {
        return matches;
    }

    private void follow(int frame, int firstOfRun) {
        Texture texture = textures.of(frame);
        if (Double.isNaN(texture.skewness())) {
            return;
        }
        Alignment aligned;
        if (frame > firstOfRun && matches[frame - 1] > MotionMeter.LEAST_SHARE_OF_MATCH * usualMatch) {
            aligned = registration.from(fields[frame - 1], texture);
            if (aligned.match() < SUSPECT * matches[frame - 1]) {
                aligned = aligned.orBetter(registration.search(texture));
            }
        } else {
            aligned = Probes.locate(texture, registration.unmoved(texture), registration);
        }
        keep(frame, aligned);
    }

    /** Mends a frame that was begun from a bad place, when its neighbour was found. */
    private void retry(int frame, int neighbour, Workers workers) {
        if (matches[frame] < SUSPECT * matches[neighbour]) {
            workers.cancellation().throwIfRequested();
            Alignment aligned = registration.from(fields[neighbour], textures.of(frame));
            if (aligned.match() > matches[frame]) {
                keep(frame, aligned);
            }
        }
    }

    private void keep(int frame, Alignment aligned) {
        fields[frame] = phase == null ? aligned.field() : phase.refined(frame, aligned);
        matches[frame] = (float) aligned.match();
    }
}
