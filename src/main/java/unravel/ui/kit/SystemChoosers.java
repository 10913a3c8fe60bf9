package unravel.ui.kit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.FileChooser.ExtensionFilter;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The platform's own choosers, each starting in the folder of the last answer. */
public final class SystemChoosers implements FileChoosers {
    private final Window owner;
    private final Messages messages;
    private @Nullable Path lastFolder;

    public SystemChoosers(Window owner, Messages messages) {
        this.owner = owner;
        this.messages = messages;
    }

    public void startBeside(Path file) {
        lastFolder = file.getParent();
    }

    @Override
    public Optional<Path> open(String title, Kind kind) {
        FileChooser chooser = chooser(title, kind);
        chooser.getExtensionFilters().add(new ExtensionFilter("All files", "*"));
        return remember(chooser.showOpenDialog(owner));
    }

    @Override
    public Optional<Path> folder(String title) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(startingFolder());
        return remember(chooser.showDialog(owner));
    }

    @Override
    public Optional<Path> save(String title, String suggestedName, Kind kind) {
        FileChooser chooser = chooser(title, kind);
        chooser.setInitialFileName(suggestedName);
        return remember(chooser.showSaveDialog(owner)).flatMap(file -> withEnding(file, kind));
    }

    /** GTK does not add the ending, so its own question about replacing a file misses the name with the ending. */
    private Optional<Path> withEnding(Path file, Kind kind) {
        String name = String.valueOf(file.getFileName());
        if (kind.endings().stream()
                .anyMatch(ending -> name.toLowerCase(Locale.ROOT).endsWith("." + ending))) {
            return Optional.of(file);
        }
        Path completed = file.resolveSibling(name + "." + kind.endings().get(0));
        if (!Files.exists(completed)) {
            return Optional.of(completed);
        }
        return messages.ask("Replace the file?", completed + " already exists.", List.of("Replace"))
                .map(agreed -> completed);
    }

    private FileChooser chooser(String title, Kind kind) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(startingFolder());
        List<String> patterns = kind.endings().stream()
                .flatMap(ending -> Stream.of("*." + ending, "*." + ending.toUpperCase(Locale.ROOT)))
                .toList();
        chooser.getExtensionFilters().add(new ExtensionFilter(kind.description(), patterns));
        return chooser;
    }

    private @Nullable File startingFolder() {
        return lastFolder != null && Files.isDirectory(lastFolder) ? lastFolder.toFile() : null;
    }

    private Optional<Path> remember(@Nullable File answer) {
        Optional<Path> path = Optional.ofNullable(answer).map(File::toPath);
        path.ifPresent(this::startBeside);
        return path;
    }
}
