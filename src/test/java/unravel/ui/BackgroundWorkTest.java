package unravel.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import unravel.analysis.FieldOfView;
import unravel.analysis.SimulatedTracks;
import unravel.figure.map.MapPicture;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.simulate.Scene;
import unravel.support.Cancellation;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.model.Page;
import unravel.ui.run.Recalculation;

/** Slow work can be stopped, and work that fails leaves the window usable. */
class BackgroundWorkTest extends WindowFixture {
    private static final Stack STACK =
            Scene.DEFAULTS.withSize(40, 36, 40).withDensity(4).simulate(1).stack();

    /** Only the preparation reads frames 1 and 3: the viewer shows frame 0, and samples others for its contrast. */
    private record Watched(IntConsumer onRead) implements FrameSource {
        @Override
        public int width() {
            return STACK.width();
        }

        @Override
        public int height() {
            return STACK.height();
        }

        @Override
        public int frameCount() {
            return STACK.frameCount();
        }

        @Override
        public boolean isComplex() {
            return false;
        }

        @Override
        public Calibration calibration() {
            return Calibration.UNKNOWN;
        }

        @Override
        public void read(int frame, float[] real, float @Nullable [] imaginary) {
            onRead.accept(frame);
            STACK.read(frame, real, imaginary);
        }
    }

    @Test
    void anErrorIsReportedAndTheWindowStillQuits() {
        openFrames(new Watched(frame -> {
            if (frame == 1) {
                throw new StackOverflowError();
            }
        }));
        until(() -> !user.errors.isEmpty());
        assertThat(user.errors.remove(0)).contains("a fault in Unravel", "StackOverflowError");
        assertThat(lookup("#stop").query().isDisabled()).isTrue();

        interact(() -> context.export(folder.resolve("a.csv"), workers -> "", (text, file) -> {
            throw new NoClassDefFoundError();
        }));
        until(() -> !user.errors.isEmpty());
        assertThat(user.errors.remove(0)).startsWith("Cannot save a.csv");
        menu("Quit");
        until(() -> !stage.isShowing());
    }

    @Test
    void stopEndsThePreparationAndRunTakesItUpAgain() {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        List<Integer> read = new CopyOnWriteArrayList<>();
        openFrames(new Watched(frame -> {
            read.add(frame);
            if (frame == 1) {
                gate.join();
            }
        }));
        until(() -> read.contains(1));
        assertThat(text("#status")).isEqualTo("Reading the frames…");
        Node glint = lookup("#progress .glint").query();
        Set<Double> places = new HashSet<>();
        until(() -> places.add(glint.getLayoutX()) && places.size() > 2);

        click("#stop");
        assertThat(text("#status")).startsWith("Stopped before the search began");
        assertThat(lookup("#progress").query().isVisible()).isFalse();
        gate.complete(null);
        runToTheEnd();

        assertThat(tracks()).isNotEmpty();
        assertThat(read).as("the stopped preparation read no further").containsOnlyOnce(3);
    }

    @Test
    void stopCancelsAMapWhichCanBeStartedAgain() {
        openTracks(new FieldOfView(60, 40, Calibration.UNKNOWN), 100, SimulatedTracks.poiseuille(20, 10, 2));
        click("#tab-table");
        // Queued right behind the start of the map, which therefore cannot have finished.
        interact(() -> {
            context.viewing.page.set(Page.MAPS);
            Platform.runLater(context.jobs::stopAll);
        });
        until(() -> lookup("#map-restart").query().isVisible()
                && lookup("#measurement-restart").query().isVisible());

        click("#map-restart");
        click("#measurement-restart");
        until(() -> lookup("#map").<PictureView>query().picture() instanceof MapPicture
                && lookup("Resolution (half-bit)").tryQuery().isPresent());
        assertThat(lookup("#map-restart").query().isVisible()).isFalse();
    }

    @Test
    void aSlowCalculationIsCancelledByANewerInputAndByStop() {
        openTracks(new FieldOfView(8, 8, Calibration.UNKNOWN), 2, List.of());
        List<Cancellation> started = new CopyOnWriteArrayList<>();
        CompletableFuture<Integer> never = new CompletableFuture<>();
        interact(() -> {
            Recalculation<Integer, Integer> slow = new Recalculation<>(
                    context, stage.getScene().getRoot(), "Counting…", context.viewing.frame::get, (frame, workers) -> {
                        started.add(workers.cancellation());
                        return never.join();
                    });
            Observables.afterChanges(slow::request, context.viewing.frame);
        });
        until(() -> started.size() == 1);

        menu("Next frame");
        until(() -> started.size() == 2 && text("#status").equals("Counting…"));
        assertThat(started).extracting(Cancellation::isRequested).containsExactly(true, false);
        click("#stop");
        never.complete(0);

        assertThat(started).extracting(Cancellation::isRequested).containsExactly(true, true);
        assertThat(text("#status")).isEmpty();
    }
}
