package unravel.vessel;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import unravel.curve.Track;

/**
 * Tracks of bubbles that flow carries through tubes, with a tracker's faults. A bubble starts anywhere in the blood, so
 * the fast streamlines carry more of them past a line.
 */
public final class FlowingTracks {
    /** The greatest value of sin(a) + sin(2a) / 4. */
    private static final double CREST = 1.100917;

    private final Random random;
    private final List<Track> tracks = new ArrayList<>();
    private int blocks = 1;
    private int frames = 3000;
    private int life = 50;
    private double noise;
    private double period = 100;
    private double wander;

    public FlowingTracks(long seed) {
        random = new Random(seed);
    }

    /** An unknown time passes between blocks. */
    public FlowingTracks inBlocks(int count, int length) {
        blocks = count;
        frames = length;
        return this;
    }

    /** Lives lie between a half and one and a half of this. */
    public FlowingTracks living(int meanFrames) {
        life = meanFrames;
        return this;
    }

    /** The standard deviation of the error of each position, which is independent from frame to frame. */
    public FlowingTracks withNoise(double pixels) {
        noise = pixels;
        return this;
    }

    /** The rate swings by a share {@code wandering} about its mean, once in 15 beats. */
    public FlowingTracks beating(double periodFrames, double wandering) {
        period = periodFrames;
        wander = wandering;
        return this;
    }

    public FlowingTracks through(Tube tube, int count) {
        double[] arcs = tube.arcs();
        double length = arcs[arcs.length - 1];
        for (int wanted = tracks.size() + count; tracks.size() < wanted; ) {
            double share = Math.sqrt(random.nextDouble());
            double aside = tube.radius() * share * Math.cos(2 * Math.PI * random.nextDouble());
            double along = random.nextDouble(-1.5 * life * tube.speedAt(0) * (1 + tube.pulsatility()), length);
            int span = life / 2 + random.nextInt(life + 1);
            int birth = random.nextInt(-span, frames);
            int block = random.nextInt(blocks);
            List<double[]> places = new ArrayList<>();
            int end = birth;
            for (; end < Math.min(frames, birth + span) && along <= length; end++) {
                if (end >= 0 && along >= 0) {
                    places.add(tube.place(arcs, along, aside));
                }
                along += tube.speedAt(share) * (1 + tube.pulsatility() * pulse(block * 7919.3 + end + 0.5));
            }
            add(block, end - places.size(), places);
        }
        return this;
    }

    /** Tracks that follow no bubble: straight, and anywhere in a square field. */
    public FlowingTracks withStrays(int count, int side) {
        return wandering(count, side, 0);
    }

    /** Each step turns by an angle of that standard deviation. */
    public FlowingTracks wandering(int count, int side, double turning) {
        for (int i = 0; i < count; i++) {
            double heading = 2 * Math.PI * random.nextDouble();
            double speed = 0.1 + 0.5 * random.nextDouble();
            double[] at = {side * random.nextDouble(), side * random.nextDouble()};
            List<double[]> places = new ArrayList<>();
            while (places.size() < life && Math.min(at[0], at[1]) > 0 && Math.max(at[0], at[1]) < side - 1) {
                places.add(at);
                heading += turning * random.nextGaussian();
                at = new double[] {at[0] + speed * Math.cos(heading), at[1] + speed * Math.sin(heading)};
            }
            add(random.nextInt(blocks), random.nextInt(frames - life), places);
        }
        return this;
    }

    /** Tracks that come within a pixel and a half of each other exchange their futures, each at most once. */
    public FlowingTracks swapping() {
        BitSet swapped = new BitSet();
        for (int a = 0; a < tracks.size(); a++) {
            for (int b = a + 1; b < tracks.size() && !swapped.get(a); b++) {
                int frame = swapped.get(b) ? -1 : meeting(tracks.get(a), tracks.get(b));
                if (frame >= 0) {
                    Track first = spliced(tracks.get(a), tracks.get(b), frame);
                    tracks.set(b, spliced(tracks.get(b), tracks.get(a), frame));
                    tracks.set(a, first);
                    swapped.set(a);
                    swapped.set(b);
                }
            }
        }
        return this;
    }

    public List<Track> tracks() {
        return List.copyOf(tracks);
    }

    /** From -0.5 to 0.5, with a quick rise and a slower fall. */
    private double pulse(double time) {
        double slow = 2 * Math.PI / (15 * period);
        double phase = 2 * Math.PI / period * (time + wander * Math.sin(slow * time) / slow);
        return (Math.sin(phase) + Math.sin(2 * phase) / 4) / (2 * CREST);
    }

    private void add(int block, int firstFrame, List<double[]> places) {
        if (places.size() >= 5) {
            List<double[]> seen = places.stream()
                    .map(at ->
                            new double[] {at[0] + noise * random.nextGaussian(), at[1] + noise * random.nextGaussian()})
                    .toList();
            tracks.add(track(tracks.size(), block, firstFrame, seen));
        }
    }

    private static int meeting(Track a, Track b) {
        int last = a.block() == b.block() ? Math.min(a.lastFrame(), b.lastFrame()) : -1;
        for (int frame = Math.max(a.firstFrame(), b.firstFrame()) + 2; frame < last; frame++) {
            int i = frame - a.firstFrame();
            int j = frame - b.firstFrame();
            if (Math.hypot(a.x()[i] - b.x()[j], a.y()[i] - b.y()[j]) < 1.5) {
                return frame;
            }
        }
        return -1;
    }

    private static Track spliced(Track head, Track tail, int frame) {
        List<double[]> places = new ArrayList<>();
        for (int at = head.firstFrame(); at <= tail.lastFrame(); at++) {
            Track from = at < frame ? head : tail;
            places.add(new double[] {from.x()[at - from.firstFrame()], from.y()[at - from.firstFrame()]});
        }
        return track(head.id(), head.block(), head.firstFrame(), places);
    }

    private static Track track(int id, int block, int firstFrame, List<double[]> places) {
        int count = places.size();
        float[][] series = new float[5][count];
        for (int i = 0; i < count; i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(count - 1, i + 1);
            for (int axis = 0; axis < 2; axis++) {
                series[axis][i] = (float) places.get(i)[axis];
                series[2 + axis][i] = (float) ((places.get(after)[axis] - places.get(before)[axis]) / (after - before));
            }
            series[4][i] = (float) Math.atan2(series[3][i], series[2][i]);
        }
        return new Track(
                id,
                block,
                firstFrame,
                series[0],
                series[1],
                series[4],
                series[2],
                series[3],
                new double[count],
                9,
                new float[0]);
    }
}
