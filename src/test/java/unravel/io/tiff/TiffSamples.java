package unravel.io.tiff;

import static unravel.io.Patterns.HEIGHT;
import static unravel.io.Patterns.WIDTH;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes TIFFs of bytes with any description, at 200 pixels per centimetre. */
final class TiffSamples {
    private TiffSamples() {}

    static Path write(Path file, String description, float[]... pages) throws IOException {
        int pixels = WIDTH * HEIGHT;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(TiffFields.buffer(8)
                .put(new byte[] {'I', 'I', 42, 0})
                .putInt(8 + pages.length * pixels)
                .array());
        for (float[] page : pages) {
            for (float value : page) {
                out.write((int) value);
            }
        }
        for (int page = 0; page < pages.length; page++) {
            TiffFields fields = new TiffFields()
                    .whole(TiffTag.WIDTH, WIDTH)
                    .whole(TiffTag.HEIGHT, HEIGHT)
                    .shorts(TiffTag.BITS, 8)
                    .text(TiffTag.DESCRIPTION, page == 0 ? description : "")
                    .whole(TiffTag.STRIP_OFFSETS, 8 + page * pixels)
                    .fraction(TiffTag.X_RESOLUTION, 200)
                    .fraction(TiffTag.Y_RESOLUTION, 200)
                    .shorts(TiffTag.RESOLUTION_UNIT, 3);
            int next = page + 1 < pages.length ? out.size() + fields.bytes(0, 0).length : 0;
            out.writeBytes(fields.bytes(out.size(), next));
        }
        return Files.write(file, out.toByteArray());
    }
}
