package unravel.io.dicom;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StatedUnits;
import unravel.io.stack.StoredStack;
import unravel.io.stack.Timing;

/** The DICOM images among the files of a folder: clips, and single frames that make up series. */
public final class DicomFolder {
    private static final double SECONDS_A_DAY = 86_400;

    /** The times are seconds since midnight. What a file does not state is NaN. */
    private record Frame(Path file, double number, double acquired, double made) {}

    private final List<Path> clips = new ArrayList<>();
    private final Map<String, List<Frame>> series = new LinkedHashMap<>();
    private @Nullable IOException damage;

    /** The files are in natural order. */
    public DicomFolder(List<Path> files) {
        for (Path file : files) {
            try (Bytes bytes = FileBytes.open(file)) {
                if (DicomHeader.recognises(bytes)) {
                    note(file, new DicomHeader(bytes));
                }
            } catch (IOException failure) {
                damage = damage == null ? FileErrors.inPart(file, failure) : damage;
            }
        }
        series.values().removeIf(frames -> frames.size() < 2);
    }

    public List<Path> clips() {
        return clips;
    }

    /** The files of every series of at least two frames. */
    public List<Path> frames() {
        return series.values().stream().flatMap(List::stream).map(Frame::file).toList();
    }

    /** Series are offered by their place in the folder, since their identifiers often hold a date. */
    public StoredStack open(ReadRequest request) throws IOException {
        if (damage != null) {
            throw damage;
        }
        List<List<Frame>> all = List.copyOf(series.values());
        List<String> names =
                IntStream.range(0, all.size()).mapToObj(Integer::toString).toList();
        List<String> labels = IntStream.range(0, all.size())
                .mapToObj(i -> "series " + i + " (" + all.get(i).size() + " frames)")
                .toList();
        List<Frame> frames = new ArrayList<>(all.get(request.variable(names, labels)));
        Limits.checkFrameCount(frames.size());
        Timing timing = sortInTime(frames);
        Reader reader = request.closeWithStack(new Reader(frames));
        DicomImage first = reader.image(0);
        return DicomFile.stack(
                "DICOM files of one frame, " + first.encoding(),
                first.header(),
                first.layout(),
                frames.size(),
                colour -> (frame, real, imaginary) -> reader.read(frame, colour, first.layout(), real),
                timing,
                request);
    }

    private void note(Path file, DicomHeader header) throws Refusal {
        DicomValues values = header.values();
        if (header.hasPixels() && header.frameCount() > 1) {
            clips.add(file);
        } else if (header.hasPixels()) {
            series.computeIfAbsent(values.text(DicomTag.SERIES_ID), key -> new ArrayList<>())
                    .add(new Frame(
                            file,
                            values.decimals(DicomTag.INSTANCE_NUMBER)[0],
                            seconds(values.text(DicomTag.ACQUISITION_TIME)),
                            seconds(values.text(DicomTag.CONTENT_TIME))));
        }
    }

    /** By the files' numbers, else by their times, else by their names. Only differences of times are kept. */
    private static Timing sortInTime(List<Frame> frames) {
        List<ToDoubleFunction<Frame>> times = List.of(Frame::acquired, Frame::made);
        boolean numbered = tellsApart(Frame::number, frames);
        if (numbered) {
            frames.sort(Comparator.comparingDouble(Frame::number));
        }
        for (ToDoubleFunction<Frame> time : times) {
            if (tellsApart(time, frames)) {
                if (!numbered) {
                    frames.sort(Comparator.comparingDouble(time));
                }
                double start = time.applyAsDouble(frames.get(0));
                return Timing.acquiredAt(frames.stream()
                        .mapToDouble(frame -> Math.IEEEremainder(time.applyAsDouble(frame) - start, SECONDS_A_DAY))
                        .toArray());
            }
        }
        return numbered
                ? Timing.numbered(frames.stream().mapToDouble(Frame::number).toArray())
                : Timing.UNKNOWN;
    }

    private static boolean tellsApart(ToDoubleFunction<Frame> key, List<Frame> frames) {
        return frames.stream()
                        .mapToDouble(key)
                        .filter(Double::isFinite)
                        .distinct()
                        .count()
                == frames.size();
    }

    /** From HHMMSS.FFFFFF. */
    private static double seconds(String time) {
        return time.matches("\\d{6}(\\.\\d{1,6})?")
                ? 3600.0 * Integer.parseInt(time.substring(0, 2))
                        + 60.0 * Integer.parseInt(time.substring(2, 4))
                        + StatedUnits.number(time.substring(4))
                : Double.NaN;
    }

    /** Keeps the file that was read last open, since its three colours are asked for in turn. */
    private static final class Reader implements Closeable {
        private final List<Frame> frames;
        private @Nullable Bytes file;
        private @Nullable DicomImage image;
        private int openFrame;

        Reader(List<Frame> frames) {
            this.frames = frames;
        }

        DicomImage image(int frame) throws IOException {
            if (image == null || frame != openFrame) {
                close();
                try {
                    Bytes bytes = FileBytes.open(frames.get(frame).file());
                    file = bytes;
                    image = new DicomImage(bytes, new DicomHeader(bytes));
                } catch (IOException failure) {
                    throw FileErrors.inPart(frames.get(frame).file(), failure);
                }
                openFrame = frame;
            }
            return image;
        }

        void read(int frame, int colour, PixelLayout expected, double[] into) throws IOException {
            DicomImage single = image(frame);
            try {
                if (!single.layout().equals(expected)) {
                    throw new Refusal("its size or kind of pixel differs from the first frame's");
                } else if (single.frameCount() == 0) {
                    throw new EOFException();
                }
                single.read(0, colour, into);
            } catch (IOException failure) {
                throw FileErrors.inPart(frames.get(frame).file(), failure);
            }
        }

        @Override
        public void close() throws IOException {
            image = null;
            if (file != null) {
                file.close();
            }
        }
    }
}
