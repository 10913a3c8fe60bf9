package unravel.io.bytes;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import unravel.support.InputException;

/**
 * A hidden folder for new files until they are swapped in, and for old ones until the swap has succeeded. It lies
 * inside the folder that it serves, so that every move is a rename on one disk.
 */
final class Staging implements AutoCloseable {
    private static final String PREFIX = ".unravel-staging-";
    /** No run writes for this long, so an older staging folder was left by one that was killed. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /** Renames a file, and fails if the new name is taken. Tests put a failing one in its place. */
    @FunctionalInterface
    interface Mover {
        void move(Path from, Path to) throws IOException;
    }

    record Transfer(Path from, Path to) {}

    private final Path folder;
    private final Path root;
    private final Mover mover;
    private boolean rollBackFailed;

    Staging(Path folder, Mover mover) throws IOException {
        this.folder = folder;
        this.mover = mover;
        root = folder.resolve(
                PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        try {
            Files.createDirectories(drafts());
        } catch (IOException failure) {
            deleteTree(root);
            throw failure;
        }
    }

    Path drafts() {
        return root.resolve("new");
    }

    /** The transfer after which a file is deleted with this folder. */
    Transfer discarding(Path file) {
        return new Transfer(file, root.resolve(file.getFileName()));
    }

    /** Makes all the transfers in their order or, after a failure, takes back those that were made. */
    void commit(List<Transfer> transfers) {
        Deque<Transfer> made = new ArrayDeque<>();
        Deque<Path> newFolders = new ArrayDeque<>();
        for (Transfer transfer : transfers) {
            try {
                Path parent =
                        Objects.requireNonNull(transfer.to().toAbsolutePath().getParent());
                if (!Files.isDirectory(parent)) {
                    newFolders.push(Files.createDirectory(parent));
                }
                mover.move(transfer.from(), transfer.to());
                made.push(transfer);
            } catch (IOException failure) {
                RuntimeException refusal =
                        FileErrors.writing(folder.resolve(transfer.to().getFileName()), failure);
                rollBack(made, refusal);
                newFolders.forEach(empty -> empty.toFile().delete());
                throw refusal;
            }
        }
        deleteAbandoned();
    }

    @Override
    public void close() {
        if (!rollBackFailed) {
            deleteTree(root);
        }
    }

    static List<Path> entriesOf(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }

    /** Stops at its first failure, since going on would put old files beside new ones. */
    private void rollBack(Deque<Transfer> made, RuntimeException refusal) {
        try {
            for (Transfer transfer : made) {
                mover.move(transfer.to(), transfer.from());
            }
        } catch (IOException stuck) {
            rollBackFailed = true;
            throw new InputException(
                    refusal.getMessage() + " The earlier files could not be put back, and are in " + root + ".", stuck);
        }
    }

    private void deleteAbandoned() {
        Instant limit = Instant.now().minus(ABANDONED_AFTER);
        try {
            for (Path entry : entriesOf(folder)) {
                if (String.valueOf(entry.getFileName()).matches("\\" + PREFIX + "[0-9a-f]+")
                        && Files.getLastModifiedTime(entry, LinkOption.NOFOLLOW_LINKS)
                                .toInstant()
                                .isBefore(limit)) {
                    deleteTree(entry);
                }
            }
        } catch (IOException | UncheckedIOException unlisted) {
            // The new set is in place; the next run tries again.
        }
    }

    private static void deleteTree(Path tree) {
        try (Stream<Path> entries = Files.walk(tree)) {
            for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(entry);
            }
        } catch (IOException | UncheckedIOException stuck) {
            // A hidden folder that stays harms no result, and a later run deletes it.
        }
    }
}
