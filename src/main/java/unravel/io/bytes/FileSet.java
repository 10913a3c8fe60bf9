package unravel.io.bytes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import unravel.support.InputException;
import unravel.support.Notice;

/**
 * The files that one command leaves in a folder, which are replaced all together or not at all. A file of the last set
 * is deleted only if it is still as we wrote it. Any other file that has one of the set's names is moved into a
 * subfolder, so that it is neither lost nor taken for part of the new set.
 *
 * @param kind tells apart the sets that may share a folder, such as "tracks" and "vessels"
 * @param names every name that such a set can hold, the most important first: it is the first to go and the last to
 *     arrive, so its presence shows a whole set even after a crash
 */
public record FileSet(Path folder, String kind, List<String> names) {
    /** Less room than this is a full disk. */
    private static final int TRIAL_BYTES = 1 << 20;

    private static final String OTHERS_FOLDER = "earlier";

    public FileSet {
        names = List.copyOf(names);
    }

    /** Makes the folder, and refuses a full disk or a file that cannot be replaced. Call it before any long work. */
    public void check() {
        AtomicFile.createFolder(folder);
        requireReplaceable();
        try (Staging trial = new Staging(folder, Files::move)) {
            Files.write(trial.drafts().resolve(kind), new byte[TRIAL_BYTES]);
        } catch (IOException failure) {
            throw FileErrors.writing(folder, failure);
        }
    }

    /**
     * Writes a new set. After any failure, the folder is as it was.
     *
     * @param writer writes some or all of the names into the empty folder that it is given
     * @return what the user should know about files that were moved out of the way
     */
    public List<Notice> replace(Consumer<Path> writer) {
        return replace(writer, Files::move);
    }

    /** Whether the file of that name belongs to the last set, and is unchanged. */
    public boolean holds(String name) {
        return names.contains(name) && Manifest.read(manifest()).lists(folder.resolve(name));
    }

    List<Notice> replace(Consumer<Path> writer, Staging.Mover mover) {
        AtomicFile.createFolder(folder);
        try (Staging staging = new Staging(folder, mover)) {
            List<Path> drafts = draft(writer, staging.drafts());
            requireReplaceable();
            return swap(drafts, staging);
        } catch (IOException failure) {
            throw FileErrors.writing(folder, failure);
        }
    }

    /** Returns the files that were written, in the order of their arrival. */
    private List<Path> draft(Consumer<Path> writer, Path place) throws IOException {
        try {
            writer.accept(place);
        } catch (InputException failure) {
            // The user knows the files by where they were to go.
            throw new InputException(
                    String.valueOf(failure.getMessage()).replace(place.toString(), folder.toString()), failure);
        }
        List<Path> drafts = new ArrayList<>();
        names.stream().map(place::resolve).filter(Files::exists).forEach(draft -> drafts.add(0, draft));
        if (Staging.entriesOf(place).size() != drafts.size()) {
            throw new IllegalStateException(Staging.entriesOf(place) + " are not all among " + names);
        }
        Path manifest = place.resolve(manifest().getFileName());
        Manifest.of(drafts).write(manifest);
        drafts.add(0, manifest);
        return drafts;
    }

    private List<Notice> swap(List<Path> drafts, Staging staging) throws IOException {
        Manifest last = Manifest.read(manifest());
        Path others = unusedFolder();
        List<Staging.Transfer> transfers = new ArrayList<>();
        List<String> setAside = new ArrayList<>();
        for (String name : names) {
            Path file = folder.resolve(name);
            if (last.lists(file)) {
                transfers.add(staging.discarding(file));
            } else if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                transfers.add(new Staging.Transfer(file, others.resolve(name)));
                setAside.add(name);
            }
        }
        if (Files.isRegularFile(manifest())) {
            transfers.add(staging.discarding(manifest()));
        }
        for (Path draft : drafts) {
            Path file = folder.resolve(draft.getFileName());
            if (Files.isRegularFile(file)) {
                AtomicFile.copyPermissions(file, draft);
            }
            transfers.add(new Staging.Transfer(draft, file));
        }
        staging.commit(transfers);
        return setAside.isEmpty()
                ? List.of()
                : List.of(Notice.assumed("Files that are not part of this result were moved to " + others
                        + ", in case you still want them: " + String.join(", ", setAside) + "."));
    }

    private void requireReplaceable() {
        for (String name : names) {
            Path file = folder.resolve(name);
            try {
                AtomicFile.requireReplaceable(file);
            } catch (IOException failure) {
                throw FileErrors.writing(file, failure);
            }
        }
    }

    private Path unusedFolder() {
        Path candidate = folder.resolve(OTHERS_FOLDER);
        for (int number = 2; Files.exists(candidate, LinkOption.NOFOLLOW_LINKS); number++) {
            candidate = folder.resolve(OTHERS_FOLDER + "-" + number);
        }
        return candidate;
    }

    private Path manifest() {
        return folder.resolve(".unravel-" + kind + ".list");
    }
}
