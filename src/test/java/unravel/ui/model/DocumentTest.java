package unravel.ui.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import unravel.analysis.MapOptions;
import unravel.analysis.SimulatedTracks;
import unravel.curve.Track;
import unravel.imaging.Calibration;
import unravel.io.project.Project;
import unravel.io.project.Result;
import unravel.io.project.StackReference;
import unravel.io.project.ViewState;
import unravel.settings.Preset;
import unravel.settings.Settings;

class DocumentTest {
    private static final Result SOLVED = new Result(
            List.of(SimulatedTracks.straight(0, 5, 5, 1, 0, 10), SimulatedTracks.straight(1, 5, 9, 1, 0, 10)),
            Settings.DEFAULTS,
            null);
    private static final UnaryOperator<Project> ZOOM_7 =
            project -> project.withAnalysis(project.analysis().withMap(MapOptions.DEFAULTS.withZoom(7)));

    private final Document document = new Document();

    @BeforeEach
    void open() {
        Recording recording = new Recording("a", null, null, 30, 20, 10, 1, Calibration.UNKNOWN, List.of());
        document.replace(LoadedProject.unsolved(recording, null, List.of(), Settings.DEFAULTS));
    }

    @Test
    void everyEditIsUnsavedUntilItIsTakenBack() {
        Project opened = document.project();
        for (UnaryOperator<Project> change : List.<UnaryOperator<Project>>of(
                ZOOM_7,
                project -> project.withResult(SOLVED),
                project -> project.withStack(new StackReference.BuiltIn("cross")),
                project -> project.withControls(Settings.DEFAULTS.withModel(Preset.PAPER.model())))) {
            document.edit(change);
            assertThat(document.unsaved().get()).isTrue();
            document.edit(project -> opened);
            assertThat(document.unsaved().get()).isFalse();
        }
    }

    @Test
    void anEditMadeDuringASaveStaysUnsavedAndAnotherViewDoesNot() {
        document.edit(project -> project.withResult(SOLVED));
        Project beingWritten =
                document.project().withView(new ViewState(3, "maps", null, null, true, null, null, null));
        document.markSaved(beingWritten, null);
        assertThat(document.unsaved().get()).isFalse();

        document.edit(ZOOM_7);
        document.markSaved(beingWritten, null);
        assertThat(document.unsaved().get()).isTrue();
    }

    @Test
    void aListenerHearsOnlyOfItsOwnPartAndSeesTheRestUpToDate() {
        List<Integer> shownCounts = new ArrayList<>();
        List<String> tuned = new ArrayList<>();
        document.result()
                .addListener(
                        changed -> shownCounts.add(document.shownTracks().get().size()));
        document.onTuning(() -> tuned.add("tuned"));

        document.edit(project -> project.withResult(SOLVED));
        document.editAnalysis(analysis -> analysis.withRemovedIds(Set.of(1)));
        assertThat(document.shownTracks().get()).extracting(Track::id).containsExactly(0);
        document.editSettings(settings -> settings.withModel(Preset.PAPER.model()));
        document.replace(null);

        assertThat(shownCounts).containsExactly(2, 0);
        assertThat(tuned).hasSize(1);
    }
}
