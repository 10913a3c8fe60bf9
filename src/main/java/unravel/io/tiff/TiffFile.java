package unravel.io.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StatedUnits;
import unravel.io.stack.StoredStack;

/** Reads a stack from a TIFF, as its description arranges the pages. */
public final class TiffFile {
    // Python's tifffile notes the shape of the array that it was given.
    private static final Pattern SHAPE = Pattern.compile("^\\{.{0,200}?\"shape\": ?\\[(\\d{1,9}(?:, ?\\d{1,9}){2,8})]");
    private static final List<String> PAGE_ORDERS = List.of("tyx", "tcyx", "ctyx", "tzyx", "tzcyx", "tczyx");
    private static final int CENTIMETRE = 3;

    private TiffFile() {}

    public static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        TiffPages pages = new TiffPages(file);
        TiffSeries series = series(pages, request).withTimeFound();
        int slice = series.frames() > 1 ? request.slice(series.slices()) : 0;
        TiffPage first = pages.page(series.pages().page(0, slice, 0));
        int colours = first.colours();
        ReadRequest.Colours planes = channel -> (frame, real, imaginary) ->
                pages.read(series.pages().page(frame, slice, channel / colours), channel % colours, real);
        int channel;
        if (series.frames() == 1 && series.channels() > 1) {
            throw new Refusal("it holds " + series.channels() + " channels of a single frame, and tracking needs at "
                    + "least two frames");
        } else if (series.frames() == 1) {
            channel = 0;
        } else if (series.channels() == 1) {
            channel = request.colour(colours, planes, first.width() * first.height(), series.frames());
        } else {
            channel = request.channel(series.channels() * colours, colours == 1 ? series.channelNames() : List.of());
        }
        for (int frame = 0; frame < series.frames(); frame++) {
            int index = series.pages().page(frame, slice, channel / colours);
            TiffPage page = pages.page(index);
            if (!page.hasPixelsLike(first)) {
                throw new Refusal("its pages differ: the first has " + first.describe() + ", and page " + (index + 1)
                        + " has " + page.describe());
            }
        }
        return new StoredStack(
                series.format(),
                first.width(),
                first.height(),
                series.frames(),
                first.type(),
                false,
                series.calibration(),
                List.of(),
                planes.of(channel));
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
        List<OmeImage> images = OmeImage.describes(description) ? OmeImage.parse(description) : List.of();
        return images.size() == 1 ? images.get(0).calibration() : resolution(pages.directory(0));
    }

    private static TiffSeries series(TiffPages pages, ReadRequest request) throws IOException {
        String description = pages.description();
        boolean imageJ = ImageJDescription.isOne(description);
        List<OmeImage> images = !imageJ && OmeImage.describes(description) ? OmeImage.parse(description) : List.of();
        if (!images.isEmpty()) {
            request.refuseAxes();
            return omeSeries(images, pages.count(), request);
        }
        request.refuseVariable();
        if (imageJ) {
            request.refuseAxes();
            return new ImageJDescription(description).series(pages);
        }
        Axes axes = pageAxes(pages, request);
        return new TiffSeries(
                "TIFF",
                axes.length('t'),
                axes.length('z'),
                axes.length('c'),
                List.of(),
                resolution(pages.directory(0)),
                (t, z, c) -> (int) (t * axes.stride('t') + z * axes.stride('z') + c * axes.stride('c')));
    }

    private static TiffSeries omeSeries(List<OmeImage> images, int pageCount, ReadRequest request) throws Refusal {
        int chosen = request.variable(
                IntStream.range(0, images.size()).mapToObj(Integer::toString).toList(),
                IntStream.range(0, images.size())
                        .mapToObj(i -> images.get(i).label(i))
                        .toList());
        long firstPage = 0;
        for (OmeImage earlier : images.subList(0, chosen)) {
            firstPage += earlier.planeCount();
        }
        return images.get(chosen).series(pageCount, firstPage);
    }

    /** The axes along which the pages lie, with strides in pages. */
    private static Axes pageAxes(TiffPages pages, ReadRequest request) throws IOException {
        long[] leading = {pages.count()};
        Matcher noted = SHAPE.matcher(pages.description());
        TiffPage first = pages.page(0);
        if (noted.find()) {
            long[] shape = Arrays.stream(noted.group(1).split(", ?"))
                    .mapToLong(Long::parseLong)
                    .filter(length -> length != 1)
                    .toArray();
            long[] stated = Arrays.copyOf(shape, Math.max(0, shape.length - (first.samples() > 1 ? 3 : 2)));
            if (Limits.elements(shape) == Limits.elements(stated) * first.width() * first.height() * first.samples()) {
                pages.expect(Limits.elements(stated));
                leading = Limits.elements(stated) == pages.count() && stated.length > 0
                        ? stated
                        : new long[] {pages.count()};
            }
        }
        String given = request.options().axes();
        if (leading.length == 1 || (given != null && !given.endsWith("yx"))) {
            request.refuseAxes();
        }
        long[] shape = Arrays.copyOf(leading, leading.length + 2);
        shape[leading.length] = first.height();
        shape[leading.length + 1] = first.width();
        Axes axes = Axes.choose(shape, false, PAGE_ORDERS, true, request);
        long pixels = (long) first.width() * first.height();
        return new Axes(
                axes.letters(),
                axes.lengths(),
                Arrays.stream(axes.strides()).map(stride -> stride / pixels).toArray());
    }

    /** Microscopes state pixels per centimetre. Inches, and the usual dots per inch in disguise, are for printing. */
    private static Calibration resolution(TiffDirectory fields) throws IOException {
        double across = fields.ratio(TiffTag.X_RESOLUTION);
        boolean forPrinting = across == 1
                || DoubleStream.of(72, 96, 100, 120, 144, 150, 200, 300, 600, 1200)
                        .anyMatch(dotsPerInch -> Math.abs(2.54 * across / dotsPerInch - 1) < 0.002);
        return fields.number(TiffTag.RESOLUTION_UNIT, 0) != CENTIMETRE || forPrinting
                ? Calibration.UNKNOWN
                : StatedUnits.calibration(10 / across, 10 / fields.ratio(TiffTag.Y_RESOLUTION), Double.NaN);
    }
}
