package unravel.io.open;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.array.NumpyFile;
import unravel.io.array.RawFile;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.mat.Mat5File;
import unravel.io.mat.Mat73File;
import unravel.io.stack.AmbiguousFileException;
import unravel.io.stack.AmbiguousFileException.Question;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StoredStack;
import unravel.io.tiff.TiffFile;
import unravel.support.InputException;

/** Opens stacks of every format that Unravel reads. */
public final class StackFiles {
    /** Known here so that a project is never taken for a stack. */
    public static final String PROJECT_ENDING = "unravel";

    /** The usual endings of files that hold a stack, for file choosers. A file's content decides how it is read. */
    public static final List<String> ENDINGS = List.of("tif", "tiff", "btf", "tf8", "mat", "npy", "raw", "bin", "dat");

    private StackFiles() {}

    /**
     * Opens a file, or a folder of numbered images.
     *
     * @throws AmbiguousFileException when the options leave several ways to read it
     * @throws InputException when it cannot be read
     */
    public static OpenStack open(Path path, ReadOptions options) {
        ReadRequest request = new ReadRequest(path, options);
        try {
            if (Files.isDirectory(path)) {
                return adopt(request, openFolder(request), () -> {});
            }
            Bytes file = FileBytes.open(path);
            try {
                return adopt(request, openFile(file, request), file);
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                file.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw FileErrors.reading(path, failure);
        } catch (OutOfMemoryError failure) {
            throw FileErrors.outOfMemory(path, failure);
        }
    }

    /** Opens the first of the files that can be opened; if none can, gives the most telling refusal. */
    public static OpenStack openFirstReadable(List<Path> files, ReadOptions options) {
        InputException first = null;
        for (Path file : files) {
            try {
                return open(file, options);
            } catch (InputException refusal) {
                // A question can be answered, so it says more than the refusal of a stray file before it.
                if (first == null
                        || (refusal instanceof AmbiguousFileException && !(first instanceof AmbiguousFileException))) {
                    first = refusal;
                }
            }
        }
        throw first == null ? new InputException("There is no stack to reconstruct.") : first;
    }

    /** The stacks that a path stands for: an acquisition's block files in natural order, or else the path itself. */
    public static List<Path> blocks(Path path) {
        try {
            List<Path> blocks = Files.isDirectory(path) ? Folder.of(path).blocks() : List.of();
            return blocks.isEmpty() ? List.of(path) : blocks;
        } catch (IOException failure) {
            throw FileErrors.reading(path, failure);
        }
    }

    private static OpenStack adopt(ReadRequest request, StoredStack stored, Closeable file) throws IOException {
        try {
            return new OpenStack(request.path(), request.options(), stored, file);
        } catch (IOException | RuntimeException | OutOfMemoryError failure) {
            stored.planes().close();
            throw failure;
        }
    }

    private static StoredStack openFolder(ReadRequest request) throws IOException {
        Folder folder = Folder.of(request.path());
        List<Path> blocks = folder.blocks();
        if (!blocks.isEmpty()) {
            throw new Refusal("it holds block files, such as " + Folder.name(blocks.get(0))
                    + ", and is not one stack; open one of them, or reconstruct the folder as an acquisition");
        }
        if (request.options().raw() != null) {
            throw new Refusal("it holds no raw files (.raw, .bin or .dat), so --raw does not apply");
        }
        return ImageSequence.open(folder, request);
    }

    private static StoredStack openFile(Bytes file, ReadRequest request) throws IOException {
        Signature signature = Signature.of(file);
        RawLayout raw = request.options().raw();
        if (raw != null) {
            return RawFile.open(file, raw, request);
        }
        return switch (signature) {
            case TIFF -> TiffFile.open(file, request);
            case MAT_5 -> Mat5File.open(file, request);
            case MAT_7_3 -> Mat73File.open(file, request);
            case NUMPY -> NumpyFile.open(file, request);
            case PICTURE -> throw new Refusal("it is a single image; open the folder that holds the numbered frames");
            case HDF5 -> throw new Refusal("it is HDF5 but not a MAT file; save the stack as MAT, NumPy or TIFF");
            case ZIP ->
                throw new Refusal(
                        Folder.ending(request.path()).equals(PROJECT_ENDING)
                                ? "it is a project, not a stack"
                                : "it is an archive (ZIP or .npz); unpack it, and open the stack inside");
            case UNKNOWN -> throw unrecognised(request.path());
        };
    }

    private static Refusal unrecognised(Path path) {
        return switch (Folder.ending(path)) {
            case "tif", "tiff", "btf", "tf8" -> new Refusal("it is not a TIFF file, despite its name");
            case "npy" -> new Refusal("it is not a NumPy file, despite its name");
            case "mat" -> new Refusal("it is not a MAT file of version 5 or 7.3; save it with -v7 or -v7.3");
            case "raw", "bin", "dat", "iq", "img", "" ->
                throw new AmbiguousFileException(
                        path,
                        Question.RAW_LAYOUT,
                        "it has no header that gives its shape; use --raw WIDTHxHEIGHT:TYPE, such as --raw 118x78:float32",
                        List.of());
            default ->
                new Refusal("it is not a TIFF, MAT or NumPy file; convert it to one, or give its shape with --raw if "
                        + "it is raw binary");
        };
    }
}
