package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.control.ChoiceBox;
import org.junit.jupiter.api.Test;
import unravel.analysis.Analysis;
import unravel.imaging.Stack;
import unravel.io.project.ProjectFile;
import unravel.pipeline.Blocks;
import unravel.pipeline.block.PreparedBlock;
import unravel.settings.CurveKind;
import unravel.settings.Preset;
import unravel.settings.Settings;
import unravel.simulate.Scene;
import unravel.support.Workers;

/** What a project says about its tracks, and what it keeps. */
class ProjectContentTest extends WindowFixture {
    private static final Scene TINY = Scene.DEFAULTS.withSize(40, 36, 40).withDensity(4);

    @Test
    void aQueuesProjectKeepsTheMapsZoomAndTheUsersOwnProjectStaysUnsaved() throws IOException {
        openFile(Blocks.folder(folder, 2));
        until(() -> context.recording() != null);
        click("#tab-maps");
        enter("#map-zoom", "7");
        click("#tab-filters");
        enter("#duration-min", "3");
        Analysis analysis = context.document.analysis().get();

        solveAll();
        assertThat(analysis.map().zoom()).isEqualTo(7);
        assertThat(ProjectFile.read(folder.resolve("blocks-results/result.unravel"))
                        .analysis())
                .isEqualTo(analysis);
        assertThat(context.document.unsaved().get()).isFalse();

        saveAs("own.unravel");
        click("#tab-maps");
        enter("#map-zoom", "5");
        solveAll();
        menu("Quit");
        assertThat(user.questions).containsExactly("Save your work?");
    }

    @Test
    void aControlChangedAfterTheRunIsNotCreditedWithTheTracks() {
        openFrames(TINY.simulate(1).stack());
        runToTheEnd();
        choose("#curve", CurveKind.POLYGONAL);
        Path file = saveAs("work.unravel");

        assertThat(ProjectFile.read(file).settings().model().curve()).isEqualTo(CurveKind.BEZIER);
        menu("Close");
        openFile(file);
        until(() -> context.recording() != null);
        assertThat(lookup("#curve").<ChoiceBox<CurveKind>>query().getValue()).isEqualTo(CurveKind.POLYGONAL);
        assertThat(text("#status")).startsWith("The settings have changed");
    }

    @Test
    void theDiffusingPresetShowsItsOwnEstimatesAndResidual() {
        Stack stack = TINY.withDiffusion(0.6).simulate(2).stack();
        PreparedBlock expected = PreparedBlock.of(
                stack, Settings.DEFAULTS.withModel(Preset.DIFFUSING_PARTICLES.model()), Workers.everyCore());
        openFrames(stack);
        until(() -> context.prepared.block().get() != null);
        String flowLimit = lookup("#speed-limit").queryTextInputControl().getPromptText();

        choose("#preset", Preset.DIFFUSING_PARTICLES);
        until(() -> context.prepared.estimates().get().maxSpeed()
                == expected.estimates().maxSpeed());
        runToTheEnd();

        assertThat(lookup("#speed-limit").queryTextInputControl().getPromptText())
                .isNotEqualTo(flowLimit);
        assertThat(context.prepared.block().get().prepared().residualFrame(tracks(), 20))
                .isEqualTo(expected.residualFrame(tracks(), 20));
    }

    private void solveAll() {
        user.notes.clear();
        click("#tab-queue");
        click("#queue-start");
        until(() -> user.notes.stream().anyMatch(note -> note.startsWith("The tracks, maps and project are in")));
    }

    private Path saveAs(String name) {
        user.files.add(folder.resolve(name));
        menu("Save project as…");
        until(() -> stage.getTitle().startsWith(name));
        return folder.resolve(name);
    }
}
