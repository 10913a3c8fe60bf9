package unravel.io.array;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.stack.StatedUnits;

/** The calibration that PALA keeps beside its frames: frequencies in UF, and a pixel's [x y z] in wavelengths in PData. */
public final class PalaCalibration {
    /** Only arrays up to this size can be calibration, so only those need to be read and noted. */
    public static final int MOST_VALUES = 3;

    private static final double SPEED_OF_SOUND_MM_PER_MICROSECOND = 1.54;

    private final Map<String, double[]> arrays = new HashMap<>();

    /** The name is a struct's field, such as UF.TwFreq, or the same as a path in HDF5. */
    public void note(String name, double[] values) {
        arrays.put(name.replace("(1).", ".").replace('/', '.'), values);
    }

    Calibration stated() {
        Double megahertz = positive(arrays.containsKey("UF.TwFreq") ? "UF.TwFreq" : "UF.TxFreq", 0, 1);
        Double wavelength =
                megahertz == null ? null : StatedUnits.positive(SPEED_OF_SOUND_MM_PER_MICROSECOND / megahertz);
        Double width = positive("PData.PDelta", 0, 3);
        Double height = positive("PData.PDelta", 2, 3);
        return new Calibration(
                wavelength == null || width == null || height == null
                        ? null
                        : StatedUnits.pixelSize(width * wavelength, height * wavelength),
                positive("UF.FrameRateUF", 0, 1),
                wavelength);
    }

    private @Nullable Double positive(String name, int index, int length) {
        double[] values = arrays.get(name);
        return values == null || values.length != length ? null : StatedUnits.positive(values[index]);
    }
}
