package unravel.motion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.curve.Track;
import unravel.imaging.ShiftGrid;
import unravel.imaging.TissueMotion;

/** The drift of a stage or a fluid, as the mean motion of tracks that would otherwise go nowhere on average. */
public final class TrackDrift {
    /**
     * Steps are averaged over this many frames each way. Within a single frame, the mean of n particles would take 1/n
     * of their own diffusion away.
     */
    private static final int REACH = 25;

    private static final ShiftGrid GRID = ShiftGrid.over(1, 1, 1, 1);

    private TrackDrift() {}

    /**
     * The records of an acquisition's blocks, each with the drift of its tracks as they were seen. A block starts where
     * the one before it ended, as nothing is known of the time between them.
     */
    public static List<MotionRecord> of(List<Track> tracks, List<MotionRecord> blocks) {
        List<List<Track>> byBlock = new ArrayList<>();
        blocks.forEach(block -> byBlock.add(new ArrayList<>()));
        tracks.forEach(track -> byBlock.get(track.block()).add(track));
        double[] position = new double[2];
        List<MotionRecord> records = new ArrayList<>();
        for (int block = 0; block < blocks.size(); block++) {
            List<Track> own = byBlock.get(block);
            records.add(own.isEmpty() ? blocks.get(block) : drift(own, blocks.get(block), position));
        }
        return records;
    }

    /** Moves {@code position} on to the end of the block. */
    private static MotionRecord drift(List<Track> tracks, MotionRecord before, double[] position) {
        int first = tracks.stream().mapToInt(Track::firstFrame).min().orElseThrow();
        int last = tracks.stream().mapToInt(Track::lastFrame).max().orElseThrow();
        first = before.isEmpty() ? first : Math.min(first, before.firstFrame());
        last = before.isEmpty() ? last : Math.max(last, before.lastFrame());
        int count = last - first + 1;
        double[][] steps = new double[count][3];
        for (Track track : tracks) {
            for (int i = 1; i < track.frameCount(); i++) {
                double[] sums = steps[track.firstFrame() + i - first];
                sums[0] += track.x()[i] - track.x()[i - 1];
                sums[1] += track.y()[i] - track.y()[i - 1];
                sums[2]++;
            }
        }
        List<float[]> fields = new ArrayList<>();
        boolean[] rejected = new boolean[count];
        for (int frame = 0; frame < count; frame++) {
            if (frame > 0) {
                addMeanStep(steps, frame, position);
            }
            float[] field = new float[GRID.size()];
            for (int i = 0; i < field.length; i++) {
                field[i] = (float) position[i % 2];
            }
            fields.add(field);
            rejected[frame] = before.rejects(first + frame);
        }
        float[] match = new float[count];
        Arrays.fill(match, Float.NaN);
        return new MotionRecord(first, match, rejected, new TissueMotion(GRID, first, fields), before.doubts());
    }

    private static void addMeanStep(double[][] steps, int frame, double[] position) {
        double[] sums = new double[3];
        for (int other = Math.max(0, frame - REACH); other <= Math.min(steps.length - 1, frame + REACH); other++) {
            for (int i = 0; i < sums.length; i++) {
                sums[i] += (REACH + 1 - Math.abs(other - frame)) * steps[other][i];
            }
        }
        if (sums[2] > 0) {
            position[0] += sums[0] / sums[2];
            position[1] += sums[1] / sums[2];
        }
    }
}
