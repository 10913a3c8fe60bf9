package unravel.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/** The pages of a TIFF, without thumbnails, whatever they stand for. */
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
    private int count;
    private long bytesPerUnlistedPage;

    public TiffPages(Bytes file) throws IOException {
        this.file = file;
        order = file.buffer(0, 1, ByteOrder.BIG_ENDIAN).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        ByteBuffer head = file.buffer(0, 8, order);
        big = head.getShort(2) == BIG_TIFF;
        segments = new TiffSegments(file, order);
        Set<Long> seen = new HashSet<>();
        long position = big ? file.buffer(8, 8, order).getLong() : TiffDirectory.unsigned(head, 4, 4);
        while (position != 0) {
            if (!seen.add(position)) {
                throw Refusal.damaged("its pages run in a circle");
            }
            Limits.checkFrameCount(seen.size());
            TiffDirectory directory = new TiffDirectory(file, order, big, position);
            if ((directory.number(TiffTag.SUBFILE_TYPE, 0) & THUMBNAIL_OR_MASK) == 0) {
                places.add(new Place(position, seen.size() - 1));
            }
            position = directory.next();
        }
        if (places.isEmpty()) {
            throw new Refusal("it holds no image");
        }
        count = places.size();
        description = directory(0).text(TiffTag.DESCRIPTION);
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

    /** Takes a description's word for the number of pages: large files list only the first, and the rest follow it. */
    void expect(long claimed) throws IOException {
        Limits.checkFrameCount(claimed);
        if (claimed <= count) {
            return;
        }
        TiffPage first = page(0);
        if (count > 1
                || first.compression() != TiffPage.UNCOMPRESSED
                || !TiffSegments.canDecode(first)
                || first.tiled()) {
            throw new Refusal("its description promises " + claimed + " images, but it holds " + count);
        }
        bytesPerUnlistedPage = first.rowBytes() * first.height() * (first.planar() ? first.samples() : 1);
        file.require(first.offsets()[0], claimed * bytesPerUnlistedPage);
        count = (int) claimed;
    }

    public void read(int index, int sample, double[] into) throws IOException {
        TiffPage page = page(index);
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
        if (page.photometric() == TiffPage.PALETTE && !ImageJDescription.isOne(description)) {
            lookUpGreys(directory(index).numbers(TiffTag.COLOUR_MAP), into);
        }
    }

    private Place place(int page) {
        return places.get(bytesPerUnlistedPage > 0 ? 0 : page);
    }

    /** A palette of greys may be in any order. One of colours only tints the values, as ImageJ's always does. */
    private static void lookUpGreys(long[] palette, double[] values) {
        int entries = palette.length / 3;
        for (int i = 0; i < entries; i++) {
            if (palette[i] != palette[entries + i] || palette[i] != palette[2 * entries + i]) {
                return;
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (values[i] >= 0 && values[i] < entries) {
                values[i] = (double) (palette[(int) values[i]] >> (entries <= 256 ? 8 : 0));
            }
        }
    }
}
