package unravel.ui.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import unravel.analysis.Imports;
import unravel.curve.Track;
import unravel.imaging.FrameSource;
import unravel.pipeline.block.Excerpt;
import unravel.settings.Settings;
import unravel.ui.kit.FileChoosers;
import unravel.ui.kit.Messages;

/**
 * Warns when the tracks cover only a part of the recording. It judges by the tracks themselves, so it
 * holds for a trial run, a queue that was stopped and a reopened project alike.
 */
public final class Coverage {
    public static final String GO_ON = "Keep this part";

    private final Document document;
    private final Messages messages;
    private final ObservableValue<String> part;
    private String accepted = "";

    public Coverage(Document document, Messages messages) {
        this.document = document;
        this.messages = messages;
        part = Bindings.createStringBinding(this::describe, document.recording(), document.tracks());
        document.recording().addListener((recording, before, now) -> accepted = "");
    }

    /** Such as "1 of 12 blocks"; empty when the tracks cover the recording, or there are none. */
    public ObservableValue<String> part() {
        return part;
    }

    /** Whether the tracks may be written. It asks once about each part. */
    public boolean confirm() {
        String now = part.getValue();
        if (now.isEmpty() || now.equals(accepted)) {
            return true;
        }
        String sentence = "These tracks come from " + now + ". To get them all, press Solve all in the Queue tab.";
        if (messages.ask("This is a partial result", sentence, List.of(GO_ON)).isEmpty()) {
            return false;
        }
        accepted = now;
        return true;
    }

    /** The same choosers, which offer names that end in "-partial" while the result is. */
    FileChoosers marking(FileChoosers choosers) {
        return new FileChoosers() {
            @Override
            public Optional<Path> open(String title, Kind kind) {
                return choosers.open(title, kind);
            }

            @Override
            public Optional<Path> folder(String title) {
                return choosers.folder(title);
            }

            @Override
            public Optional<Path> save(String title, String name, Kind kind) {
                boolean whole = part.getValue().isEmpty();
                return choosers.save(title, whole ? name : name.replaceFirst("\\.[^.]*$", "-partial$0"), kind);
            }
        };
    }

    private String describe() {
        Recording open = document.recording().get();
        List<Track> tracks = document.tracks().get();
        if (open == null || tracks.isEmpty() || Imports.isImported(tracks.get(0).id())) {
            return "";
        }
        if (open.blockCount() > 1) {
            long blocks = tracks.stream().mapToInt(Track::block).distinct().count();
            return blocks < open.blockCount() ? blocks + " of " + open.blockCount() + " blocks" : "";
        }
        FrameSource frames = open.frames();
        List<Excerpt> windows = frames == null ? List.of() : Excerpt.windows(frames, Settings.DEFAULTS);
        if (windows.size() < 2) {
            return "";
        }
        int first = tracks.stream().mapToInt(Track::firstFrame).min().orElseThrow();
        int last = tracks.stream().mapToInt(Track::lastFrame).max().orElseThrow();
        boolean reachesBothEnds = first < windows.get(1).firstFrame()
                && last > windows.get(windows.size() - 2).lastFrame();
        return reachesBothEnds ? "" : "frames " + first + " to " + last + " of " + open.frameCount();
    }
}
