package unravel.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Channels;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredStack;
import unravel.io.stack.Timing;
import unravel.support.Notice;

/** Reads a stack from a TIFF, as its description arranges the pages. */
public final class TiffFile {
    public static final StackReader READER =
            new StackReader("TIFF", List.of("tif", "tiff", "btf", "tf8"), TiffFile::isTiff, TiffFile::open);

    private TiffFile() {}

    static boolean isTiff(Bytes file) throws IOException {
        return file.holds(0, "II*\0", "MM\0*", "II+\0", "MM\0+");
    }

    /** Whether the file itself holds more than one image. */
    public static boolean holdsSeveral(TiffPages pages) throws IOException {
        return pages.count() > 1
                || (ImageJDescription.isOne(pages.description())
                        && new ImageJDescription(pages.description()).images() > 1);
    }

    /** The calibration of a file that holds one image. */
    public static Calibration calibration(TiffPages pages) throws IOException {
        String description = pages.description();
        if (ImageJDescription.isOne(description)) {
            return new ImageJDescription(description).calibration(pages.directory(0));
        }
        List<OmeImage> images = OmeDescription.of(description).images();
        return images.size() == 1
                ? images.get(0).calibration()
                : pages.directory(0).resolution();
    }

    private static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        TiffPages pages = new TiffPages(file);
        TiffSeries series =
                request.closeWithStack(new OmeFiles(request.path(), pages)).series(request);
        if (series == null) {
            request.refuseVariable();
            if (ImageJDescription.isOne(pages.description())) {
                request.refuseAxes();
                series = new ImageJDescription(pages.description()).series(pages);
            } else {
                PageArray array = new PageArray(pages, request);
                if (!array.hasFramesAsPages()) {
                    return array.transposed(request);
                }
                series = array.series(request);
            }
        }
        return stack(series.withTimeFound(), pages.isCutShort(), request);
    }

    private static StoredStack stack(TiffSeries series, boolean cutShort, ReadRequest request) throws IOException {
        if (series.frames() == 1 && series.channels() > 1) {
            throw new Refusal("it holds " + series.channels() + " channels of a single frame, and tracking needs at "
                    + "least two frames");
        }
        int slice = series.frames() > 1 ? request.slice(series.slices()) : 0;
        TiffSeries.Page sample = firstPage(series, slice);
        TiffPage first = sample.file().page(sample.index());
        int colours = sample.file().colours();
        // With several channels, a channel's number counts the colours of each in turn.
        int chosen = series.channels() == 1
                ? 0
                : request.channel(series.channels() * colours, colours == 1 ? series.channelNames() : List.of());
        int[] frames = presentFrames(series, slice, chosen / colours, first);
        tellOfMissingFrames(frames, series.frames(), cutShort, request);
        Channels.Source planes = colour -> (frame, real, imaginary) -> {
            TiffSeries.Page page = series.pages().page(frames[frame], slice, chosen / colours);
            if (page == null) {
                throw new EOFException();
            }
            page.file().read(page.index(), colour, real);
        };
        return StoredStack.of(
                        series.format(),
                        first.width(),
                        first.height(),
                        frames.length,
                        first.type(),
                        series.calibration(),
                        series.channels() == 1 && frames.length > 1
                                ? new Channels(colours, first.width() * first.height(), frames.length, planes)
                                        .choose(request)
                                : planes.of(chosen % colours))
                .withTiming(timing(series, frames));
    }

    private static TiffSeries.Page firstPage(TiffSeries series, int slice) throws IOException {
        for (int frame = 0; frame < series.frames(); frame++) {
            for (int channel = 0; channel < series.channels(); channel++) {
                TiffSeries.Page page = series.pages().page(frame, slice, channel);
                if (page != null) {
                    return page;
                }
            }
        }
        throw new Refusal("it holds none of the images that its description promises");
    }

    private static int[] presentFrames(TiffSeries series, int slice, int channel, TiffPage first) throws IOException {
        IntStream.Builder present = IntStream.builder();
        for (int frame = 0; frame < series.frames(); frame++) {
            TiffSeries.Page place = series.pages().page(frame, slice, channel);
            if (place != null) {
                TiffPage page = place.file().page(place.index());
                if (!page.hasPixelsLike(first)) {
                    throw new Refusal("its pages differ: the first has " + first.describe() + ", and page "
                            + (place.index() + 1) + " has " + page.describe());
                }
                present.add(frame);
            }
        }
        return present.build().toArray();
    }

    private static void tellOfMissingFrames(int[] frames, int promised, boolean cutShort, ReadRequest request)
            throws IOException {
        if (frames.length == 0 || frames[frames.length - 1] < promised - 1 || cutShort) {
            request.acceptStoppedEarly(frames.length, promised);
        }
        if (frames[0] > 0) {
            request.tell(Notice.warning("The first " + frames[0] + " of the recording's " + promised + " frames are "
                    + "missing. Frames count from the first that is there."));
        }
    }

    private static Timing timing(TiffSeries series, int[] frames) {
        double[] seconds = Arrays.stream(frames).mapToDouble(series.seconds()).toArray();
        if (Arrays.stream(seconds).allMatch(Double::isFinite) && seconds[seconds.length - 1] > seconds[0]) {
            return Timing.acquiredAt(seconds);
        }
        return Timing.numbered(Arrays.stream(frames).asDoubleStream().toArray());
    }
}
