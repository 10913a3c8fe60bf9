package unravel.io.dicom;

import java.util.Set;
import unravel.io.SampleType;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Limits;

/**
 * How the samples of a DICOM frame are stored.
 *
 * @param sampleBytes the room for a sample, of which {@code bits} are used, above the lowest {@code shift}
 * @param planar uncompressed colours are stored one after the other, and not pixel by pixel
 */
record PixelLayout(
        int width,
        int height,
        int samples,
        int sampleBytes,
        int bits,
        int shift,
        boolean signed,
        boolean planar,
        String photometric) {
    private static final Set<String> OF_ONE_SAMPLE = Set.of("MONOCHROME1", "MONOCHROME2", "PALETTE COLOR");
    private static final Set<String> OF_THREE_SAMPLES = Set.of("RGB", "YBR_FULL", "YBR_FULL_422", "YBR_PARTIAL_422");

    static PixelLayout of(DicomValues values) throws Refusal {
        long width = values.unsigned(DicomTag.COLUMNS, 0);
        long height = values.unsigned(DicomTag.ROWS, 0);
        Limits.checkFrame(width, height);
        long samples = values.unsigned(DicomTag.SAMPLES, 1);
        long allocated = values.unsigned(DicomTag.BITS_ALLOCATED, 0);
        long bits = values.unsigned(DicomTag.BITS_STORED, allocated);
        long highBit = values.unsigned(DicomTag.HIGH_BIT, bits - 1);
        String photometric = values.text(DicomTag.PHOTOMETRIC);
        if (allocated != 8 && allocated != 16) {
            throw new Refusal("its pixels have " + allocated + " bits, and DICOM is read with 8 or 16");
        }
        if (bits < 1 || highBit < bits - 1 || highBit >= allocated) {
            throw Refusal.damaged("the bits of its pixels do not add up");
        }
        if (!(samples == 1 && OF_ONE_SAMPLE.contains(photometric))
                && !(samples == 3 && OF_THREE_SAMPLES.contains(photometric))) {
            boolean standard = photometric.matches("A?RGB|CMYK|HSV|XYB|YBR_[A-Z_0-9]{3,11}");
            throw new Refusal("its kind of colour" + (standard ? ", " + photometric + "," : "")
                    + " is not read; export it as grey, RGB, YBR_FULL or with a palette");
        }
        return new PixelLayout(
                (int) width,
                (int) height,
                (int) samples,
                (int) allocated / 8,
                (int) bits,
                (int) (highBit + 1 - bits),
                values.unsigned(DicomTag.SIGNED, 0) == 1,
                values.unsigned(DicomTag.PLANAR, 0) == 1,
                photometric);
    }

    int pixels() {
        return width * height;
    }

    boolean hasPalette() {
        return photometric.equals("PALETTE COLOR");
    }

    int colours() {
        return hasPalette() ? 3 : samples;
    }

    /** Uncompressed, two pixels then share their colour: Y, Y, Cb, Cr. */
    boolean isSubsampled() {
        return photometric.endsWith("_422");
    }

    long uncompressedBytes() {
        return (long) pixels() * (isSubsampled() ? 2 : samples) * sampleBytes;
    }

    SampleType type() {
        if (sampleBytes == 1) {
            return signed ? SampleType.INT8 : SampleType.UINT8;
        }
        return signed ? SampleType.INT16 : SampleType.UINT16;
    }

    /** The number in a stored sample, whose unused bits may hold anything. */
    int value(int stored) {
        int atTop = stored << (32 - bits - shift);
        return signed ? atTop >> (32 - bits) : atTop >>> (32 - bits);
    }
}
