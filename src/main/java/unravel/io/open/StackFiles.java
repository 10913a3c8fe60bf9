package unravel.io.open;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.array.RawFile;
import unravel.io.bytes.Bytes;
import unravel.io.bytes.FileBytes;
import unravel.io.bytes.FileErrors;
import unravel.io.bytes.Refusal;
import unravel.io.dicom.DicomFolder;
import unravel.io.stack.AmbiguousFileException;
import unravel.io.stack.AmbiguousFileException.Question;
import unravel.io.stack.Pictures;
import unravel.io.stack.ReadRequest;
import unravel.io.stack.StackReader;
import unravel.io.stack.StoredStack;
import unravel.io.tiff.OmeFiles;
import unravel.support.InputException;
import unravel.support.Workers;

/** Opens stacks of every format that Unravel reads. */
public final class StackFiles {
    /** Known here so that a project is never taken for a stack. */
    public static final String PROJECT_ENDING = "unravel";

    /** The usual endings of files that hold a stack, for file choosers. A file's content decides how it is read. */
    public static final List<String> ENDINGS = Stream.concat(
                    Readers.ALL.stream().flatMap(reader -> reader.endings().stream()), Stream.of("raw", "bin", "dat"))
            .distinct()
            .toList();

    private StackFiles() {}

    /**
     * Opens a file, or a folder with a file for each frame.
     *
     * @throws AmbiguousFileException when the options leave several ways to read it
     * @throws InputException when it cannot be read
     */
    public static OpenStack open(Path path, ReadOptions options) {
        return open(new ReadRequest(path, options));
    }

    private static OpenStack open(ReadRequest request) {
        Path path = request.path();
        try {
            try {
                StoredStack stored = Files.isDirectory(path) ? openFolder(request) : openFile(request);
                return new OpenStack(request, Timeline.evenlySpaced(stored, request));
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                request.closeAll();
                throw failure;
            }
        } catch (IOException failure) {
            throw FileErrors.reading(path, failure);
        } catch (OutOfMemoryError failure) {
            throw FileErrors.outOfMemory(path, failure);
        }
    }

    /** Frames that come from no file, with the name that refusals give them. */
    public static OpenStack open(Path name, StoredStack frames) {
        try {
            return new OpenStack(new ReadRequest(name, ReadOptions.DEFAULTS), frames);
        } catch (IOException failure) {
            throw FileErrors.reading(name, failure);
        }
    }

    /** Opens the first of the files that can be opened; if none can, gives the most telling refusal. */
    public static OpenStack openFirstReadable(List<Path> files, ReadOptions options) {
        return openFirstReadable(files, options, Workers.everyCore());
    }

    /** The same, for a caller that shows how far it has come, or may stop it. */
    public static OpenStack openFirstReadable(List<Path> files, ReadOptions options, Workers workers) {
        InputException first = null;
        for (Path file : files) {
            try {
                return open(new ReadRequest(file, options, workers));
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
        return blocks(List.of(path));
    }

    /** The same for several paths in turn. A recording that is split over several of the files counts once. */
    public static List<Path> blocks(List<Path> paths) {
        List<Path> all = new ArrayList<>();
        for (Path path : paths) {
            try {
                List<Path> blocks = Files.isDirectory(path) ? Folder.of(path).blocks() : List.of();
                all.addAll(blocks.isEmpty() ? List.of(path) : blocks);
            } catch (IOException failure) {
                throw FileErrors.reading(path, failure);
            }
        }
        return all.size() > 1 ? OmeFiles.withoutContinuations(all) : all;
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
        if (!folder.imageSeries().isEmpty()) {
            return ImageSequence.open(folder, request);
        }
        DicomFolder dicom = new DicomFolder(folder.files());
        if (dicom.frames().isEmpty()) {
            throw new Refusal("it holds neither numbered images (TIFF, PNG, JPEG, BMP, DICOM) nor block files ("
                    + Readers.names() + ")");
        }
        return dicom.open(request);
    }

    private static StoredStack openFile(ReadRequest request) throws IOException {
        Bytes file = request.closeWithStack(FileBytes.open(request.path()));
        if (file.size() == 0) {
            throw new Refusal("it is empty");
        }
        RawLayout raw = request.options().raw();
        if (raw != null) {
            return RawFile.open(file, raw, request);
        }
        if (Folder.ending(request.path()).equals(PROJECT_ENDING) && file.holds(0, "PK")) {
            throw new Refusal("it is a project, not a stack");
        }
        StackReader reader = Readers.recognising(file);
        if (reader == null) {
            throw unrecognised(file, request.path());
        }
        return reader.opening().open(file, request);
    }

    private static Refusal unrecognised(Bytes file, Path path) throws IOException {
        String ending = Folder.ending(path);
        if (Pictures.recognises(file)) {
            return new Refusal("it is a single image; open the folder that holds the numbered frames");
        } else if (ending.equals("mat")) {
            return new Refusal("it is not a MAT file of version 5 or 7.3; save it with -v7 or -v7.3");
        } else if (List.of("raw", "bin", "dat", "iq", "img", "").contains(ending)) {
            throw new AmbiguousFileException(
                    path,
                    Question.RAW_LAYOUT,
                    "it has no header that gives its shape; use --raw WIDTHxHEIGHT:TYPE, such as --raw 118x78:float32",
                    List.of());
        }
        return new Refusal(Readers.ALL.stream()
                .filter(reader -> reader.endings().contains(ending))
                .map(reader -> "it is not a " + reader.name() + " file, despite its name")
                .findFirst()
                .orElse("it is not a " + Readers.names() + " file; convert it to one, or give its shape with --raw if "
                        + "it is raw binary"));
    }
}
