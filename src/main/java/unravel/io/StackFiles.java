package unravel.io;

import java.nio.file.Path;
import java.util.List;

/** Opens stacks of every format that Unravel reads. */
public final class StackFiles {
    /** The usual endings of files that hold a stack, for file choosers. A file's content decides how it is read. */
    public static final List<String> ENDINGS = List.of("tif", "tiff", "btf", "tf8", "mat", "npy", "raw", "bin", "dat");

    private StackFiles() {}

    /**
     * Opens a file, or a folder of numbered images.
     *
     * @throws AmbiguousFileException when the options leave several ways to read it
     * @throws unravel.support.InputException when it cannot be read
     */
    public static OpenStack open(Path path, ReadOptions options) {
        throw new UnsupportedOperationException();
    }

    /** Whether this is a folder of block files, each a stack, and not a file or a folder of single images. */
    public static boolean isAcquisition(Path path) {
        throw new UnsupportedOperationException();
    }

    /** The stacks that a path stands for: an acquisition's block files in natural order, or else the path itself. */
    public static List<Path> blocks(Path path) {
        throw new UnsupportedOperationException();
    }
}
