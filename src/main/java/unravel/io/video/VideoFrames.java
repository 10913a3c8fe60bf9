package unravel.io.video;

import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.FrameChanges;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.Timing;

/**
 * A video's frames in any order, of which one is in memory. Seeking in a video is inexact, so each frame is checked
 * against the survey, and is decoded from the start if it is not the right one.
 */
final class VideoFrames implements Closeable {
    private static final int MOST_PIXELS_COMPARED = 250_000;
    // A decoder holds back at most 16 frames.
    private static final int MOST_REORDERED = 17;

    private final Bytes file;
    private final String format;
    private final RgbFrame rgb;
    private final VideoSurvey survey;
    private @Nullable VideoDecoder decoder;
    // The frame in rgb, which is also the last that the decoder gave; -1 when there is none.
    private int current = -1;

    VideoFrames(Bytes file, String format, ReadRequest request) throws IOException {
        this.file = file;
        this.format = format;
        LongStream.Builder packetTimes = LongStream.builder();
        try (VideoDecoder pass = new VideoDecoder(file, format, packetTimes)) {
            if (!pass.next()) {
                throw new Refusal("its video has no frames of its own; it is cut short, or refers to another file");
            }
            rgb = new RgbFrame(pass.frame());
            try {
                survey = surveyRest(pass, packetTimes, request);
            } catch (IOException | RuntimeException failure) {
                rgb.close();
                throw failure;
            }
        }
    }

    VideoSurvey survey() {
        return survey;
    }

    void read(int frame, int colour, double[] into) throws IOException {
        try {
            if (frame != current && !reachedQuickly(frame) && !decodedOn(restart(), -1, frame)) {
                throw new Refusal("it has changed since it was opened");
            }
        } catch (IOException | RuntimeException failure) {
            dropDecoder();
            throw failure;
        }
        for (int row = 0, at = 0; row < rgb.height(); row++) {
            for (int column = 0; column < rgb.width(); column++) {
                into[at++] = rgb.sample(row, column, colour);
            }
        }
    }

    @Override
    public void close() {
        dropDecoder();
        rgb.close();
    }

    private VideoSurvey surveyRest(VideoDecoder pass, LongStream.Builder packetTimes, ReadRequest request)
            throws IOException {
        IntStream.Builder checksums = IntStream.builder();
        LongStream.Builder frameTimes = LongStream.builder();
        NavigableMap<Integer, Long> keyFrames = new TreeMap<>();
        FrameChanges changes = new FrameChanges();
        int step = (int) Math.ceil(Math.sqrt((double) rgb.width() * rgb.height() / MOST_PIXELS_COMPARED));
        int across = (rgb.width() + step - 1) / step;
        double[] coarse = new double[across * ((rgb.height() + step - 1) / step)];
        boolean interlaced = false;
        int count = 0;
        do {
            AVFrame frame = pass.frame();
            checksums.add(rgb.take(frame));
            frameTimes.add(frame.pts());
            if ((frame.flags() & AVFrame.AV_FRAME_FLAG_KEY) != 0
                    && frame.best_effort_timestamp() != avutil.AV_NOPTS_VALUE) {
                keyFrames.put(count, frame.best_effort_timestamp());
            }
            interlaced |= (frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) != 0;
            Arrays.setAll(coarse, i -> sumOfColours(i / across * step, i % across * step));
            changes.add(coarse);
            Limits.checkFrameCount(++count);
            request.passed(count, pass.promised());
        } while (pass.next());
        double[] seconds = Arrays.stream(showingTimes(
                        frameTimes.build().toArray(),
                        packetTimes.build().sorted().toArray()))
                .mapToDouble(ticks -> (double) ticks * pass.secondsPerTick())
                .toArray();
        return new VideoSurvey(
                pass.codecName(),
                rgb.width(),
                rgb.height(),
                rgb.type(),
                checksums.build().toArray(),
                keyFrames,
                new Timing(Timing.Clock.DISPLAY, seconds, changes.toArray()),
                pass.promised(),
                pass.brokeOff(),
                interlaced);
    }

    private int sumOfColours(int row, int column) {
        return rgb.sample(row, column, 0) + rgb.sample(row, column, 1) + rgb.sample(row, column, 2);
    }

    /** An AVI has times only for its packets, which are not in the order shown when frames are reordered. */
    private static long[] showingTimes(long[] ofFrames, long[] ofPackets) {
        boolean rising = ofFrames[0] != avutil.AV_NOPTS_VALUE
                && IntStream.range(1, ofFrames.length).allMatch(i -> ofFrames[i] > ofFrames[i - 1]);
        if (rising) {
            return ofFrames;
        }
        return ofPackets.length >= ofFrames.length ? Arrays.copyOf(ofPackets, ofFrames.length) : new long[0];
    }

    /** By going on from the current frame, or from the key frame before the wanted one. */
    private boolean reachedQuickly(int frame) throws IOException {
        Map.Entry<Integer, Long> key = survey.keyFrames().floorEntry(frame);
        int start = key == null ? 0 : key.getKey();
        try {
            if (decoder != null && current >= 0 && current < frame && start <= current + MOST_REORDERED) {
                return decodedOn(decoder, current, frame);
            }
            if (key == null || start == 0) {
                return false;
            }
            VideoDecoder running = decoder == null ? restart() : decoder;
            // The container may stop at the key frame before.
            Integer earlier = survey.keyFrames().lowerKey(start);
            int tries = running.seek(key.getValue()) ? start - (earlier == null ? 0 : earlier) + MOST_REORDERED : 0;
            for (int i = 0; i < tries && running.next(); i++) {
                if (rgb.take(running.frame()) == survey.checksums()[start]) {
                    return decodedOn(running, start, frame);
                }
            }
            return false;
        } catch (Refusal needsEarlierFrames) {
            return false;
        }
    }

    /** Decodes from after frame {@code from} to {@code frame}, and tells whether that is the frame of the survey. */
    private boolean decodedOn(VideoDecoder running, int from, int frame) throws IOException {
        current = -1;
        for (int i = from; i < frame; i++) {
            if (!running.next()) {
                return false;
            }
        }
        current = rgb.take(running.frame()) == survey.checksums()[frame] ? frame : -1;
        return current == frame;
    }

    private VideoDecoder restart() throws IOException {
        dropDecoder();
        decoder = new VideoDecoder(file, format, time -> {});
        return decoder;
    }

    private void dropDecoder() {
        current = -1;
        if (decoder != null) {
            decoder.close();
            decoder = null;
        }
    }
}
