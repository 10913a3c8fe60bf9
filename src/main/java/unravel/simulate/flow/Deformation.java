package unravel.simulate.flow;

import java.util.SplittableRandom;

/**
 * How tissue is displaced from where it lay in frame 0. Breath pushes it mostly in depth, and bends and shears it; the
 * heartbeat swells it around one place. Neither pattern is rigid, nor a polynomial.
 */
public final class Deformation {
    private static final int INVERSION_STEPS = 30;

    private final double width;
    private final double height;
    private final Rhythm breath;
    private final Rhythm beat;
    private final double[] phases;
    private final Place swelling;

    /** A motion that repeats, by about its greatest displacement and its period. */
    public record Rhythm(double size, double periodFrames) {}

    /** What is displaced how far at one place of the frame, for a whole breath and for a whole beat. */
    public record Pattern(double breathX, double breathY, double beatX, double beatY) {}

    /** How much of each pattern there is in one frame. */
    public record Moment(double breath, double beat) {
        public double shiftX(Pattern pattern) {
            return breath * pattern.breathX + beat * pattern.beatX;
        }

        public double shiftY(Pattern pattern) {
            return breath * pattern.breathY + beat * pattern.beatY;
        }
    }

    public Deformation(double width, double height, Rhythm breath, Rhythm beat, SplittableRandom random) {
        this.width = width;
        this.height = height;
        this.breath = breath;
        this.beat = beat;
        phases = random.doubles(3, 0, 2 * Math.PI).toArray();
        swelling = new Place(width * random.nextDouble(0.3, 0.7), height * random.nextDouble(0.3, 0.7));
    }

    /** Of the tissue that a frame shows at a place. */
    public Pattern patternAt(Place shown) {
        double across = shown.x() / width;
        double down = shown.y() / height;
        double awayX = (shown.x() - swelling.x()) / width;
        double awayY = (shown.y() - swelling.y()) / height;
        double bulge = Math.exp(-4 * (awayX * awayX + awayY * awayY));
        return new Pattern(
                0.3 + 0.2 * Math.sin(phases[0] + 3 * down + across),
                0.55 + 0.3 * down + 0.15 * Math.sin(phases[1] + 4 * across),
                2 * awayX * bulge,
                0.55 + 2 * awayY * bulge);
    }

    public Moment momentAt(double frame) {
        // Breath rests between its swings.
        double breathing = Math.pow(Math.sin(Math.PI * frame / breath.periodFrames), 4);
        double beating = (Math.sin(phases[2] + 2 * Math.PI * frame / beat.periodFrames) - Math.sin(phases[2])) / 2;
        return new Moment(breath.size * breathing, beat.size * beating);
    }

    /** Where a frame shows the tissue that lay at a place in frame 0. */
    public Place shown(Place still, int frame) {
        Moment moment = momentAt(frame);
        Place shown = still;
        // The strain is small, so this converges in a few steps.
        for (int step = 0; step < INVERSION_STEPS; step++) {
            Pattern pattern = patternAt(shown);
            Place next = new Place(still.x() + moment.shiftX(pattern), still.y() + moment.shiftY(pattern));
            if (Math.abs(next.x() - shown.x()) + Math.abs(next.y() - shown.y()) < 1e-6) {
                return next;
            }
            shown = next;
        }
        return shown;
    }
}
