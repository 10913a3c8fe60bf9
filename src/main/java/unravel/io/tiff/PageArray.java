package unravel.io.tiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import unravel.io.SampleType;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.bytes.UnpackedBytes;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.Samples;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** The pages of a plain TIFF as an array. Python's tifffile notes the shape, and often the axes, that it was given. */
final class PageArray {
    private static final Pattern SHAPE = Pattern.compile("^\\{.*?\"shape\": ?\\[(\\d{1,9}(?:, ?\\d{1,9}){2,8})]");
    private static final Pattern AXES = Pattern.compile("^\\{.*?\"axes\": ?\"([A-Za-z]{3,9})\"");
    private static final List<String> PAGE_ORDERS = List.of("tyx", "tcyx", "ctyx", "tzyx", "tzcyx", "tczyx");

    private final TiffPages pages;
    private final TiffPage first;
    // The axes along which whole pages lie, and then those within a page.
    private final long[] acrossPages;
    private final long[] withinPage;
    private final @Nullable String letters;

    PageArray(TiffPages pages, ReadRequest request) throws IOException {
        this.pages = pages;
        first = pages.page(0);
        withinPage = first.samples() == 1
                ? new long[] {first.height(), first.width()}
                : first.planar()
                        ? new long[] {first.samples(), first.height(), first.width()}
                        : new long[] {first.height(), first.width(), first.samples()};
        Matcher noted = SHAPE.matcher(pages.description());
        long[] stated = noted.find()
                ? Arrays.stream(noted.group(1).split(", ?"))
                        .mapToLong(Long::parseLong)
                        .toArray()
                : new long[0];
        long[] shape = Arrays.stream(stated).filter(length -> length != 1).toArray();
        long[] leading = Arrays.copyOf(shape, Math.max(0, shape.length - withinPage.length));
        long promised = Limits.elements(leading);
        boolean fits = Limits.elements(shape) == promised * Limits.elements(withinPage) && promised >= pages.count();
        if (fits && !pages.isCutShort()) {
            pages.includeUnlisted(promised);
        }
        acrossPages = fits ? leading : new long[] {pages.count()};
        String given = request.options().axes();
        letters = given != null ? given : fits ? statedAxes(stated) : null;
    }

    /** Whether a page is a frame's rows and columns. It is not in an array that was saved with time last. */
    boolean hasFramesAsPages() {
        return letters == null || letters.matches(first.samples() == 1 ? "[tcz]*yx" : "[tcz]*yxc?");
    }

    TiffSeries series(ReadRequest request) throws IOException {
        Limits.checkFrameCount(Limits.elements(acrossPages));
        long[] leading = acrossPages.length == 0 ? new long[] {1} : acrossPages;
        long[] shape = Arrays.copyOf(leading, leading.length + 2);
        shape[leading.length] = first.height();
        shape[leading.length + 1] = first.width();
        String order = letters == null || first.samples() == 1
                ? letters
                : letters.length() == shape.length ? letters : letters.replaceFirst("c(?=yx$)|c$", "");
        Axes axes =
                order == null ? Axes.choose(shape, false, PAGE_ORDERS, true, request) : Axes.of(order, shape, false);
        long pixels = (long) first.width() * first.height();
        return TiffSeries.inOneFile(
                "TIFF",
                axes.length('t'),
                axes.length('z'),
                axes.length('c'),
                pages.directory(0).resolution(),
                pages,
                (t, z, c) -> (t * axes.stride('t') + z * axes.stride('z') + c * axes.stride('c')) / pixels);
    }

    /** Every frame has a part in every page, so all the pages are unpacked first. */
    StoredStack transposed(ReadRequest request) throws IOException {
        long[] shape = Arrays.copyOf(acrossPages, acrossPages.length + withinPage.length);
        System.arraycopy(withinPage, 0, shape, acrossPages.length, withinPage.length);
        Axes axes = Axes.of(String.valueOf(letters), shape, false);
        if (Limits.elements(withinPage) > Integer.MAX_VALUE / Double.BYTES) {
            throw new Refusal("its pages are too large to be read in another order of axes");
        }
        SampleType unpacked = first.type().bytes() <= 2 || first.type() == SampleType.FLOAT32
                ? SampleType.FLOAT32
                : SampleType.FLOAT64;
        long count = pages.count() * Limits.elements(withinPage);
        Bytes bytes = request.closeWithStack(UnpackedBytes.of(new Unpacking(unpacked), count * unpacked.bytes()));
        Samples samples = new Samples(bytes, 0, unpacked.bytes(), unpacked, ByteOrder.BIG_ENDIAN);
        return new StoredArray(first.type(), samples, null, count)
                .stack(
                        "TIFF, axes " + letters,
                        axes,
                        List.of(),
                        pages.directory(0).resolution(),
                        request);
    }

    /** In Unravel's letters, without axes of length 1. Null if they are not stated or do not make a stack. */
    private @Nullable String statedAxes(long[] shape) {
        Matcher noted = AXES.matcher(pages.description());
        if (!noted.find() || noted.group(1).length() != shape.length) {
            return null;
        }
        StringBuilder kept = new StringBuilder();
        for (int axis = 0; axis < shape.length; axis++) {
            kept.append(shape[axis] == 1 ? "" : noted.group(1).substring(axis, axis + 1));
        }
        String axes = kept.toString().toLowerCase(Locale.ROOT).replace('s', 'c');
        // I and Q are tifffile's letters for a sequence and for an unknown axis.
        axes = axes.contains("t") ? axes : axes.replaceFirst("[iq]", "t");
        axes = axes.contains("t") ? axes : axes.replace('z', 't');
        return axes.matches("(?=.*t)(?=.*y)(?=.*x)(?!.*(.).*\\1)[tyxcz]+") ? axes : null;
    }

    /** The pages' values as floating-point numbers, in the order of the array. */
    private final class Unpacking extends InputStream {
        private final SampleType type;
        private final double[] plane = new double[first.width() * first.height()];
        private final ByteBuffer page;
        private int nextPage;

        Unpacking(SampleType type) {
            this.type = type;
            page = ByteBuffer.allocate(plane.length * first.samples() * type.bytes());
            page.position(page.limit());
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!page.hasRemaining()) {
                if (nextPage == pages.count()) {
                    return -1;
                }
                unpack(nextPage++);
            }
            int count = Math.min(length, page.remaining());
            page.get(into, offset, count);
            return count;
        }

        private void unpack(int index) throws IOException {
            for (int sample = 0; sample < first.samples(); sample++) {
                pages.read(index, sample, plane);
                for (int i = 0; i < plane.length; i++) {
                    int at = type.bytes() * (first.planar() ? sample * plane.length + i : i * first.samples() + sample);
                    if (type == SampleType.FLOAT32) {
                        page.putFloat(at, (float) plane[i]);
                    } else {
                        page.putDouble(at, plane[i]);
                    }
                }
            }
            page.rewind();
        }
    }
}
