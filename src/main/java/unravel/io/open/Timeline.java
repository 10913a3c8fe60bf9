package unravel.io.open;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.Planes;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StatedUnits;
import unravel.io.stack.StoredStack;
import unravel.io.stack.Timing;
import unravel.support.Notice;
import unravel.support.Numbers;

/** Makes a stack's frames evenly spaced in time: repeated frames are dropped, and lost ones become frames of NaN. */
final class Timeline {
    private static final int LONGEST_SHORTENED_GAP = 100;
    private static final double RATE_TOLERANCE = 0.02;

    private Timeline() {}

    static StoredStack evenlySpaced(StoredStack stack, ReadRequest request) throws IOException {
        int stored = stack.frameCount();
        if (stored < 2) {
            return stack;
        }
        Timing timing = stack.timing();
        int[] fresh = Repeats.newFrames(stack);
        boolean stamped = Slots.areUsable(timing.stamps());
        boolean repeats = fresh.length < stored;
        if (fresh.length < 2) {
            throw new Refusal("all its " + stored + " frames are the same, as in a frozen image");
        } else if (!stamped && !repeats) {
            return stack;
        }
        double[] stamps = stamped
                ? timing.stamps()
                : IntStream.range(0, stored).asDoubleStream().toArray();
        double[] times =
                Arrays.stream(fresh).mapToDouble(frame -> stamps[frame]).toArray();
        Slots slots;
        if (repeats || timing.clock() == Timing.Clock.DISPLAY) {
            slots = Slots.ofTicks(times, Slots.usualStep(stamps), repeats);
        } else {
            slots = timing.clock() == Timing.Clock.COUNTER ? Slots.ofNumbers(times) : Slots.of(times);
        }
        Calibration stated = stack.calibration();
        boolean inSeconds = stamped && timing.clock() != Timing.Clock.COUNTER;
        Double rate = rate(stated.frameRateHz(), inSeconds, slots.interval(), repeats, request);
        if (repeats) {
            request.tell(Notice.leftOut((stored - fresh.length) + " of the " + stored + " stored frames only repeat "
                    + "the frame before. Frame numbers and the frame rate are those of the acquired frames"
                    + (rate == null ? "." : " (" + Numbers.format(rate, 4) + " Hz).")));
        }
        if (slots.uneven()) {
            request.tell(Notice.warning("The frames are unevenly spaced in time, but are treated as even, so speeds "
                    + "are right only on average. Choose a range of frames with a steady rate (--frames)."));
        }
        String evidence = repeats ? "repeats" : inSeconds ? "time stamps" : "frames' numbers";
        int[] sources = sources(fresh, slots.places(), evidence, request);
        Planes planes = stack.planes();
        return stack.withFrames(
                sources.length,
                (frame, real, imaginary) ->
                        (sources[frame] < 0 ? Planes.LOST : planes).read(sources[frame], real, imaginary),
                new Calibration(stated.pixelSize(), rate, stated.wavelengthMm()));
    }

    /** {@code interval} is in seconds, or else in stored frames. A stated rate is kept where the stamps agree. */
    private static @Nullable Double rate(
            @Nullable Double stated, boolean inSeconds, double interval, boolean repeats, ReadRequest request) {
        if (!inSeconds) {
            return stated == null ? null : StatedUnits.positive(stated / interval);
        }
        if (stated != null && !repeats) {
            if (Math.abs(stated * interval - 1) < RATE_TOLERANCE) {
                return stated;
            }
            request.tell(Notice.assumed("The file states a frame rate of " + Numbers.format(stated, 4)
                    + " Hz, but its time stamps give " + Numbers.format(1 / interval, 4) + " Hz, which is used."));
        }
        return StatedUnits.positive(1 / interval);
    }

    /** For each evenly spaced frame, the stored one; -1 where it was lost. */
    private static int[] sources(int[] fresh, long[] places, String evidence, ReadRequest request) throws Refusal {
        // Otherwise one wrong stamp could make a small file millions of empty frames long.
        boolean shortened = places[places.length - 1] > 10L * fresh.length + 10 * LONGEST_SHORTENED_GAP;
        IntStream.Builder sources = IntStream.builder().add(fresh[0]);
        List<String> gaps = new ArrayList<>();
        long count = 1;
        for (int i = 1; i < fresh.length; i++) {
            long lost = Math.min(places[i] - places[i - 1] - 1, shortened ? LONGEST_SHORTENED_GAP : Long.MAX_VALUE);
            Limits.checkFrameCount(count + lost + 1);
            if (lost > 0) {
                gaps.add(count + (lost > 1 ? "-" + (count + lost - 1) : ""));
                IntStream.range(0, (int) lost).forEach(slot -> sources.add(-1));
            }
            sources.add(fresh[i]);
            count += lost + 1;
        }
        if (!gaps.isEmpty()) {
            long lost = count - fresh.length;
            request.tell(Notice.warning("The " + evidence + " show that "
                    + (lost == 1 ? "1 frame was" : lost + " frames were") + " lost (" + ReadRequest.some(gaps)
                    + "). The gaps count as empty frames, so that speeds stay right."));
        }
        if (shortened) {
            request.tell(Notice.warning("Long pauses in the recording are cut to " + LONGEST_SHORTENED_GAP
                    + " frames, so the times after them are too early."));
        }
        return sources.build().toArray();
    }
}
