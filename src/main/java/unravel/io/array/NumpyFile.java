package unravel.io.array;

import java.io.IOException;
import java.util.List;
import unravel.imaging.Calibration;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.Refusal;
import unravel.io.stack.Axes;
import unravel.io.stack.Limits;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredArray;
import unravel.io.stack.StoredStack;

/** Reads NumPy's .npy. */
public final class NumpyFile {
    public static final StackReader READER =
            new StackReader("NumPy", List.of("npy"), file -> file.holds(0, "\u0093NUMPY"), NumpyFile::open);

    private NumpyFile() {}

    private static StoredStack open(Bytes file, ReadRequest request) throws IOException {
        request.refuseVariable();
        NumpyHeader header = NumpyHeader.read(file.stream(0, file.size()));
        long[] shape = header.shape();
        StoredArray array = header.array(file);
        if ((request.wantsImage() ? !request.isImage(shape) : shape.length < 3) || Limits.elements(shape) == 0) {
            throw new Refusal("it holds " + (shape.length == 0 ? "one number" : "an array of " + Axes.describe(shape))
                    + (request.wantsImage() ? ", not one image" : ", not a stack of frames [time, row, column]"));
        }
        Axes axes = Axes.choose(shape, header.fortranOrder(), Axes.NUMPY, false, request);
        return array.stack("NumPy", axes, axes.alternatives(Axes.NUMPY, request), Calibration.UNKNOWN, request);
    }
}
