package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.beans.value.ChangeListener;
import javafx.scene.control.Button;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import unravel.curve.Track;
import unravel.imaging.UsedPixels;
import unravel.settings.CurveKind;
import unravel.settings.Metric;
import unravel.settings.Preset;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.Weight;
import unravel.simulate.Example;
import unravel.solver.StopReason;

class RunningTest extends WindowFixture {

    @Test
    void tracksArriveDuringARunAndAreKeptAndSavedWhenItIsStopped() throws IOException {
        openExample(Example.VESSELS);
        dragBetween(on("#beta-slider .thumb", 0.5, 0.5), on("#beta-slider .thumb", 2, 0.5));
        assertThat(settings().model().weights().beta()).isGreaterThan(Weight.BETA.defaultValue());
        choose("#curve", CurveKind.GEODESIC);
        List<Integer> countsWhileRunning = new CopyOnWriteArrayList<>();
        Button stop = lookup("#stop").queryButton();
        // A robot's click could come after the run has ended, on a fast machine.
        ChangeListener<List<Track>> stopper = (tracks, before, now) -> {
            if (!now.isEmpty() && context.running.get()) {
                countsWhileRunning.add(now.size());
                stop.fire();
            }
        };
        interact(() -> context.document.tracks().addListener(stopper));

        runToTheEnd();

        assertThat(countsWhileRunning).isNotEmpty();
        assertThat(text("#status")).endsWith(StopReason.STOPPED.sentence());
        assertThat(tracks()).isNotEmpty();
        Path csv = folder.resolve("tracks.csv");
        user.files.add(csv);
        push(KeyCode.SHORTCUT, KeyCode.E);
        until(() -> Files.exists(csv));
        assertThat(Files.readAllLines(csv))
                .hasSize(1 + tracks().stream().mapToInt(Track::frameCount).sum());

        interact(() -> context.document.tracks().removeListener(stopper));
        runTwiceAndOpenAnotherMeanwhile();
    }

    /** Goes on from the test above, whose stack takes a while to prepare. */
    private void runTwiceAndOpenAnotherMeanwhile() {
        click("#run");
        click("#run");
        until(() -> !tracks().isEmpty());

        menu(Example.CROSS_FADING.label());
        until(() ->
                context.recording().width() == 64 && context.prepared.block().get() != null);

        assertThat(tracks()).isEmpty();
        assertThat(context.running.get()).isFalse();
    }

    @Test
    void aPinnedResultStaysWhileLiveTuningSolvesAgainFromThePresentTracks() {
        openExample(Example.CROSS_FADING);
        assertThat(text("#compared-title")).isEqualTo("Truth · 2 tracks");
        runToTheEnd();
        List<Track> first = tracks();
        assertThat(first).hasSize(2);
        click("#pin");
        click("#live-tuning");
        List<Integer> counts = new CopyOnWriteArrayList<>();
        interact(() -> context.document.tracks().addListener((tracks, before, now) -> counts.add(now.size())));

        choose("#metric", Metric.EUCLIDEAN);
        until(() -> !counts.isEmpty() && !context.running.get());

        assertThat(counts).doesNotContain(0);
        assertThat(tracks().get(0).x()).isNotEqualTo(first.get(0).x());
        assertThat(context.viewing.pinned.get().tracks()).isEqualTo(first);
        until(() -> text("#lifted-title").startsWith("Result · Euclidean"));
        assertThat(text("#compared-title")).isEqualTo("Pinned · Reeds-Shepp · 2 tracks");
        assertThat(lookup("#epsilon-slider").query().isDisabled()).isTrue();
        assertThat(lookup("#beta-slider").query().isDisabled()).isFalse();

        dragBetween(on("#beta-slider .thumb", 0.5, 0.5), on("#beta-slider .thumb", 4, 0.5));
        until(() -> !context.running.get());
        assertThat(settings().model().weights().beta()).isGreaterThan(Weight.BETA.defaultValue());
        assertThat(context.document.result().get().settings())
                .as("the last position is solved")
                .isEqualTo(settings());
    }

    @Test
    void aDraggedRegionAndAFrameRangeAreSolvedInTheWholeStacksCoordinates() {
        openExample(Example.CROSS_FADING);
        click("#choose-region");
        dragBetween(on("#frame-view", 0.52, 0.52), on("#frame-view", 0.98, 0.98));
        click("#tab-stack");
        enter("#frames-first", "13");
        Selection.Region region = settings().selection().region();
        assertThat(region.x()).isGreaterThan(30);

        runToTheEnd();
        assertThat(context.document.result().get().used())
                .isEqualTo(UsedPixels.box(region.x(), region.y(), region.width(), region.height()));

        assertThat(tracks()).isNotEmpty().allSatisfy(track -> {
            assertThat(track.firstFrame()).isEqualTo(13);
            assertThat(track.x()[0])
                    .isCloseTo(context.recording().truth().get(0).x()[13], within(1f));
        });
        click("#whole-stack");
        assertThat(settings().selection()).isEqualTo(Selection.ALL);
    }

    @Test
    void typedNumbersAreTakenOrRefusedWithAReason() {
        openExample(Example.CROSS_FADING);
        enter("#alpha-field", "2,5");
        assertThat(settings().model().weights().alpha()).isEqualTo(2.5);
        enter("#alpha-field", "-1");
        enter("#alpha-field", "much");
        assertThat(user.notes).hasSize(2).last().asString().contains("must be a number");
        assertThat(lookup("#alpha-field").queryTextInputControl().getText()).isEqualTo("2.5");
        click("#alpha-reset");
        assertThat(settings().model().weights().alpha()).isEqualTo(Weight.ALPHA.defaultValue());
        choose("#preset", Preset.DIFFUSING_PARTICLES);
        assertThat(settings().model()).isEqualTo(Preset.DIFFUSING_PARTICLES.model());

        click("#tab-stack");
        enter("#pixel-width", "50");
        enter("#noise", "0,25");
        until(() -> context.prepared.estimates().get().noise() == 0.25);
        assertThat(context.document.field().units().length()).isEqualTo(0.05);

        Settings tuned = settings();
        Path file = folder.resolve("settings.json");
        user.files.addAll(List.of(file, file));
        menu("Save settings…");
        until(() -> Files.exists(file));
        enter("#noise", "");
        assertThat(settings().overrides().noise()).isNull();
        menu("Load settings…");
        until(() -> settings().equals(tuned));
    }

    private Settings settings() {
        return context.document.settings().get();
    }
}
