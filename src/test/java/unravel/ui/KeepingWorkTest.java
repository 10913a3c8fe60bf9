package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import org.junit.jupiter.api.Test;
import unravel.curve.Track;
import unravel.figure.Ground;
import unravel.figure.track.Camera;
import unravel.imaging.Stack;
import unravel.io.project.ProjectFile;
import unravel.io.tiff.TiffWriter;
import unravel.simulate.Example;
import unravel.ui.files.ProjectSaver;
import unravel.ui.model.FrameLayer;
import unravel.ui.model.Page;
import unravel.ui.model.Recording;

class KeepingWorkTest extends WindowFixture {

    @Test
    void aFilteredAndMeasuredExampleIsExportedSavedAndReopened() throws IOException {
        openExample(Example.CROSS_FADING);
        runToTheEnd();
        dragBetween(on("#lifted-view", 0.5, 0.5), on("#lifted-view", 0.6, 0.55));
        Camera turned = context.viewing.camera.get();
        assertThat(turned).isNotEqualTo(Camera.HOME);
        click("#tab-filters");
        double meanAmplitude = tracks().stream()
                .flatMapToDouble(track -> Arrays.stream(track.amplitude()))
                .average()
                .orElseThrow();
        enter("#amplitude-min", String.valueOf(meanAmplitude).replace('.', ','));
        List<Track> shown = context.document.shownTracks().get();
        assertThat(shown).isNotEmpty().hasSizeLessThan(tracks().size());

        Path figure = folder.resolve("lifted.png");
        user.files.add(figure);
        click("#export-lifted-view");
        until(() -> lookup("#export-confirm").tryQuery().isPresent());
        click("#export-confirm");
        until(() -> Files.exists(figure) && lookup("#export-confirm").tryQuery().isEmpty());

        click("#tab-maps");
        click("#draw-line");
        dragBetween(on("#map", 0.3, 0.5), on("#map", 0.6, 0.5));
        until(() -> lookup("Width along the line").tryQuery().isPresent());
        Path csv = folder.resolve("tracks.csv");
        Path project = folder.resolve("work.unravel");
        user.files.addAll(List.of(csv, project));
        menu("Unravel table (CSV)…");
        menu("Save project");
        until(() -> stage.getTitle().equals("work.unravel – Unravel"));
        assertThat(Files.readAllLines(csv))
                .hasSize(1 + shown.stream().mapToInt(Track::frameCount).sum());
        assertThat(ProjectFile.read(project).analysis().lines()).hasSize(1);

        menu("Close");
        assertThat(context.recording()).isNull();
        clickOn("work.unravel");
        until(() -> context.prepared.block().get() != null);

        assertThat(context.document.shownTracks().get().stream().map(Track::id))
                .isEqualTo(shown.stream().map(Track::id).toList());
        assertThat(context.viewing.camera.get()).isEqualTo(turned);
        assertThat(context.viewing.page.get()).isEqualTo(Page.MAPS);
        assertThat(user.questions).isEmpty();
        Path again = folder.resolve("again.unravel");
        user.files.add(again);
        menu("Save project as…");
        until(() -> Files.exists(again));
        assertThat(ProjectFile.read(again).analysis())
                .isEqualTo(ProjectFile.read(project).analysis());
        assertThat(ProjectFile.read(again).settings())
                .isEqualTo(ProjectFile.read(project).settings());
    }

    @Test
    void aFailedOpenOrSaveLosesNothingAndQuittingAsks() throws IOException {
        openExample(Example.CROSS_FADING);
        menu("Unravel table (CSV)…");
        assertThat(user.errors.remove(0)).startsWith("There are no tracks to export");
        runToTheEnd();
        List<Track> found = tracks();
        Recording open = context.recording();

        openFile(Files.writeString(folder.resolve("notes.tif"), "not an image"));
        until(() -> !user.errors.isEmpty());
        assertThat(user.errors.remove(0))
                .startsWith("notes.tif cannot be opened: ")
                .doesNotContain("Exception");
        assertThat(context.recording()).isSameAs(open);
        assertThat(tracks()).isSameAs(found);

        menu("Quit");
        assertThat(user.questions).containsExactly("Save your work?");
        user.answers.add(ProjectSaver.SAVE);
        user.files.add(folder.resolve("absent").resolve("work.unravel"));
        menu("Quit");
        until(() -> !user.errors.isEmpty());
        assertThat(user.errors.remove(0)).startsWith("The project was not saved");
        assertThat(stage.isShowing()).isTrue();

        user.answers.add(ProjectSaver.SAVE);
        user.files.add(folder.resolve("work.unravel"));
        menu("Quit");
        until(() -> !stage.isShowing());
        assertThat(ProjectFile.read(folder.resolve("work.unravel")).tracks()).hasSameSizeAs(found);
    }

    @Test
    void aProjectOpensWithoutItsStackAndTakesItBackOnceLocated() throws IOException {
        Path stack = folder.resolve("crossing.tif");
        Stack frames = Example.CROSS_FADING.simulate().stack();
        TiffWriter.writeStack(stack, frames);
        openFile(stack);
        until(() -> context.prepared.block().get() != null);
        runToTheEnd();
        int count = tracks().size();
        Path project = folder.resolve("work.unravel");
        user.files.add(project);
        push(KeyCode.SHORTCUT, KeyCode.S);
        until(() -> stage.getTitle().startsWith("work.unravel"));
        push(KeyCode.SHORTCUT, KeyCode.D);
        menu("Quit");
        Path moved = Files.move(stack, folder.resolve("moved.tif"));

        interact(() -> launch(project));
        until(() -> !user.questions.isEmpty());

        assertThat(user.questions).containsExactly("Where is the stack?");
        assertThat(tracks()).hasSize(count).isNotEmpty();
        assertThat(lookup("#run").queryButton().isDisabled()).isTrue();
        assertThat(context.ground.getValue()).isEqualTo(Ground.DARK);
        user.files.add(moved);
        menu("Locate stack…");
        until(() -> context.prepared.block().get() != null);
        assertThat(tracks()).hasSize(count);
        assertThat(lookup("#run").queryButton().isDisabled()).isFalse();
    }

    @Test
    void aTrackClickedInTheFramesIsSelectedAndCanBeRemoved() {
        openExample(Example.CROSS_FADING);
        runToTheEnd();
        Region view = lookup("#frame-view").query();
        double step = 0.25 * Math.min(view.getWidth(), view.getHeight());

        clickOn(on("#frame-view", 0.5, 0.5).add(step, step));

        Set<Integer> selected = context.viewing.selectedIds.get();
        assertThat(selected).hasSize(1);
        assertThat(lookup("#amplitude-chart").query().isVisible()).isTrue();
        type(KeyCode.DELETE);
        assertThat(context.document.shownTracks().get())
                .singleElement()
                .extracting(Track::id)
                .isNotIn(selected);
        push(KeyCode.SHORTCUT, KeyCode.Z);
        assertThat(context.document.shownTracks().get()).hasSize(2);

        click("#play");
        until(() -> context.viewing.frame.get() > 1);
        assertThat(context.viewing.layer.get()).isEqualTo(FrameLayer.CLEANED);
        push(KeyCode.F1);
        until(() -> !lookup("#help-page .page-cell").queryAll().isEmpty());
    }
}
