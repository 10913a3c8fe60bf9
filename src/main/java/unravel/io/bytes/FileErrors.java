package unravel.io.bytes;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/** Puts failures to read and write into plain sentences. */
public final class FileErrors {
    private FileErrors() {}

    public static RuntimeException reading(Path file, IOException failure) {
        if (failure instanceof ClosedByInterruptException) {
            return new CancellationException();
        }
        return new InputException("Cannot read " + file + ": " + readingCause(failure) + ".", failure);
    }

    /** Names the file in a sentence about one of its values. */
    public static InputException reading(Path file, InputException outOfRange) {
        return new InputException("Cannot read " + file + ": " + clause(outOfRange.getMessage()) + ".", outOfRange);
    }

    static RuntimeException writing(Path file, @Nullable IOException failure) {
        if (failure instanceof ClosedByInterruptException) {
            return new CancellationException();
        }
        return new InputException("Cannot write " + file + ": " + writingCause(failure) + ".", failure);
    }

    /** The failure of one of the several files that make up a stack, as a failure of the whole. */
    public static IOException inPart(Path part, IOException failure) {
        return failure instanceof ClosedByInterruptException
                ? failure
                : new Refusal("as for " + part.getFileName() + ", " + readingCause(failure), failure);
    }

    public static InputException outOfMemory(Path file, OutOfMemoryError failure) {
        return new InputException(
                "Cannot read " + file + ": there is not enough memory; close other work, or give Java a larger heap"
                        + " (-Xmx).",
                failure);
    }

    public static String readingCause(IOException failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.clause();
        } else if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "you do not have permission to read it";
        } else if (failure instanceof EOFException) {
            return "it is cut short, as after an unfinished copy";
        } else if (failure instanceof ZipException) {
            return "its compressed data are damaged";
        }
        return systemReason(failure);
    }

    private static String writingCause(@Nullable IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "its folder does not exist or takes no new files";
        } else if (failure instanceof AccessDeniedException) {
            return "you do not have permission to write there; choose another folder or name";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file stands where a folder is needed";
        }
        String reason = systemReason(failure);
        if (reason.contains("no space") || reason.contains("not enough space") || reason.contains("quota")) {
            return "the disk is full; free some space, or choose a folder on another disk";
        }
        return reason.contains("read-only") ? "the disk is read-only; choose another folder" : reason;
    }

    private static String systemReason(@Nullable IOException failure) {
        String reason = failure instanceof FileSystemException system
                ? system.getReason()
                : failure == null ? null : failure.getMessage();
        return clause(reason);
    }

    private static String clause(@Nullable String reason) {
        return reason == null || reason.isBlank()
                ? "the system reported an error"
                : reason.substring(0, 1).toLowerCase(Locale.ROOT)
                        + reason.substring(1).strip().replaceFirst("\\.$", "");
    }
}
