package unravel.io.hdf5;

import java.io.IOException;
import java.util.List;
import unravel.io.bytes.Bytes;
import unravel.io.stack.StackReader;

/** Recognises HDF5, and MAT 7.3, which is HDF5 behind a header and with each array's axes reversed. */
public final class Hdf5File {
    public static final StackReader MAT_READER = new StackReader(
            "MAT",
            List.of("mat"),
            file -> file.holds(124, "\0\2IM", "\2\0MI") || file.holds(0, "MATLAB 7.3"),
            (file, request) -> Hdf5Arrays.open(file, true, request));
    public static final StackReader READER = new StackReader(
            "HDF5",
            List.of("h5", "hdf5", "hdf"),
            Hdf5File::hasSignature,
            (file, request) -> Hdf5Arrays.open(file, false, request));

    private Hdf5File() {}

    /** It may follow a block of the writer's own, of 512 bytes or a greater power of two. */
    private static boolean hasSignature(Bytes file) throws IOException {
        for (long at = 0; at < file.size(); at = Math.max(512, 2 * at)) {
            if (file.holds(at, "\u0089HDF\r\n")) {
                return true;
            }
        }
        return false;
    }
}
