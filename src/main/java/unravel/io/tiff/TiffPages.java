package unravel.io.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/** The pages of a TIFF, without its thumbnails. A file that breaks off has the pages that are whole. */
public final class TiffPages {
    private static final int BIG_TIFF = 43;
    private static final int THUMBNAIL_OR_MASK = 0b101;

    private record Place(long position, int directory) {}

    private final Bytes file;
    private final ByteOrder order;
    private final boolean big;
    private final List<Place> places = new ArrayList<>();
    private final String description;
    private final TiffSegments segments;
    private @Nullable TiffCodecs codecs;
    private final @Nullable TiffPalette palette;
    private boolean cutShort;
    private int count;
    private long bytesPerUnlistedPage;

    public TiffPages(Bytes file) throws IOException {
        this.file = file;
        order = order(file);
        big = isBig(file);
        segments = new TiffSegments(file, order);
        try {
            listPages(firstDirectory(file));
        } catch (EOFException brokenOff) {
            cutShort = true;
        }
        while (!places.isEmpty() && !isWhole(places.size() - 1)) {
            places.remove(places.size() - 1);
            cutShort = true;
        }
        if (places.isEmpty()) {
            throw cutShort ? new EOFException() : new Refusal("it holds no image");
        }
        count = places.size();
        description = directory(0).text(TiffTag.DESCRIPTION);
        palette = ImageJDescription.isOne(description) ? null : TiffPalette.of(directory(0));
    }

    /** The first page's description, without listing the pages. */
    static String firstDescription(Bytes file) throws IOException {
        return new TiffDirectory(file, order(file), isBig(file), firstDirectory(file)).text(TiffTag.DESCRIPTION);
    }

    private static ByteOrder order(Bytes file) throws IOException {
        return file.holds(0, "I") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private static boolean isBig(Bytes file) throws IOException {
        return file.buffer(2, 2, order(file)).getShort() == BIG_TIFF;
    }

    private static long firstDirectory(Bytes file) throws IOException {
        int size = isBig(file) ? 8 : 4;
        return TiffDirectory.unsigned(file.buffer(size, size, order(file)), 0, size);
    }

    private void listPages(long first) throws IOException {
        Set<Long> seen = new HashSet<>();
        for (long position = first; position != 0; ) {
            if (!seen.add(position)) {
                throw Refusal.damaged("its pages run in a circle");
            }
            Limits.checkFrameCount(seen.size());
            // A recorder that reserves room ahead leaves its last link pointing at zeros.
            if (!places.isEmpty() && position > 0 && file.holds(position, "\0".repeat(8))) {
                throw new EOFException();
            }
            TiffDirectory directory = new TiffDirectory(file, order, big, position);
            if ((directory.number(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) == 0) {
                places.add(new Place(position, seen.size() - 1));
            }
            position = directory.next();
        }
    }

    private boolean isWhole(int page) throws IOException {
        try {
            page(page);
            return true;
        } catch (EOFException brokenOff) {
            return false;
        }
    }

    boolean isCutShort() {
        return cutShort;
    }

    /** The first page's colours, counting those of its palette. */
    public int colours() throws IOException {
        return palette != null ? palette.colours() : page(0).colours();
    }

    int count() {
        return count;
    }

    /** The first page's. */
    String description() {
        return description;
    }

    TiffDirectory directory(int page) throws IOException {
        return new TiffDirectory(file, order, big, place(page).position());
    }

    public TiffPage page(int page) throws IOException {
        return TiffPage.of(directory(page), file);
    }

    /** Large files list only their first page, and the others follow it. This counts in those that are there. */
    void includeUnlisted(long promised) throws IOException {
        Limits.checkFrameCount(promised);
        TiffPage first = page(0);
        if (promised > count
                && (count == 1 || (cutShort && followsFirst(first)))
                && first.compression() == TiffPage.UNCOMPRESSED
                && TiffSegments.canDecode(first)
                && !first.tiled()) {
            bytesPerUnlistedPage = first.storedBytes();
            count = (int) Math.min(promised, (file.size() - first.offsets()[0]) / bytesPerUnlistedPage);
        }
    }

    private boolean followsFirst(TiffPage first) throws IOException {
        return page(1).offsets()[0] == first.offsets()[0] + first.storedBytes();
    }

    public void read(int index, int colour, double[] into) throws IOException {
        TiffPage page = page(index);
        int sample = palette == null ? colour : 0;
        if (page.width() * page.height() != into.length || sample >= page.samples()) {
            throw new Refusal("page " + (index + 1) + " differs in size from the others");
        }
        if (TiffSegments.canDecode(page)) {
            segments.read(page, index * bytesPerUnlistedPage, sample, into);
        } else {
            if (codecs == null) {
                codecs = new TiffCodecs(file);
            }
            codecs.read(page, place(index).directory(), sample, into);
        }
        if (palette != null) {
            // Each page may have a palette of its own.
            TiffPalette own = index == 0 ? null : TiffPalette.stated(directory(index));
            (own == null ? palette : own).lookUp(colour, into);
        }
    }

    private Place place(int page) {
        return places.get(bytesPerUnlistedPage > 0 ? 0 : page);
    }
}
