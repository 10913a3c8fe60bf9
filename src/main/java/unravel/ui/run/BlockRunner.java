package unravel.ui.run;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CancellationException;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.PauseTransition;
import javafx.animation.Timeline;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.figure.chart.RunCharts.Round;
import unravel.pipeline.BlockResult;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.solver.StopReason;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.Words;
import unravel.ui.model.Block;
import unravel.ui.model.WindowContext;
import unravel.ui.model.Workspace;

/** Solves the block in memory, in the background. There is one run at a time: a new one replaces the last. */
public final class BlockRunner {
    private static final Duration TUNING_PAUSE = Duration.millis(150);

    /** One run. Once it has been replaced, nothing that it reports is heard. */
    private static final class Run {
        final Workers workers = Workers.everyCore();
        final long started = System.nanoTime();
        boolean solving;
    }

    private final WindowContext desk;
    private final Workspace workspace;
    private final BlockPreparer preparer;
    private final ObjectProperty<List<Round>> rounds = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<@Nullable Settings> solvedWith = new SimpleObjectProperty<>();
    private final StringProperty status = new SimpleStringProperty("");
    private final Timeline clock = new Timeline(new KeyFrame(Duration.millis(200), tick -> showProgress()));
    private final PauseTransition tuningPause = new PauseTransition(TUNING_PAUSE);
    private @Nullable Run current;

    public BlockRunner(WindowContext desk, BlockPreparer preparer) {
        this.desk = desk;
        this.preparer = preparer;
        workspace = desk.workspace;
        clock.setCycleCount(Animation.INDEFINITE);
        tuningPause.setOnFinished(event -> start(true));
    }

    public ObservableValue<List<Round>> rounds() {
        return rounds;
    }

    /** The settings that gave the present tracks; null before any run. */
    public ObservableValue<@Nullable Settings> solvedWith() {
        return solvedWith;
    }

    public ObservableValue<String> status() {
        return status;
    }

    public void run() {
        start(false);
    }

    /** Solves again from the present tracks, once the settings have been still for a moment. */
    public void retune() {
        tuningPause.playFromStart();
    }

    public void stop() {
        tuningPause.stop();
        if (current != null && current.solving) {
            current.workers.cancellation().request();
        } else if (current != null) {
            end("Stopped before the search began.");
        }
    }

    /** Drops the run under way and the account of the last, for tracks that come from elsewhere. */
    public void forget(@Nullable Settings settingsOfTracks) {
        tuningPause.stop();
        end("");
        rounds.set(List.of());
        solvedWith.set(settingsOfTracks);
    }

    private void start(boolean warm) {
        tuningPause.stop();
        if (current != null) {
            current.workers.cancellation().request();
        }
        Run run = new Run();
        current = run;
        if (!warm) {
            workspace.selectedIds().set(Set.of());
        }
        workspace.running().set(true);
        clock.play();
        showProgress();
        preparer.whenReady(block -> ifCurrent(run, () -> solve(run, block, warm)), () -> ifCurrent(run, () -> end("")));
    }

    private void solve(Run run, Block block, boolean warm) {
        Settings settings = workspace.settings().get();
        Model model = settings.model();
        List<Track> from = warm && carriesOver(settings, block)
                ? workspace.tracks().get().stream().map(block::inward).toList()
                : List.of();
        run.solving = true;
        rounds.set(List.of());
        solvedWith.set(settings);
        workspace.unsaved().set(true);
        if (from.isEmpty()) {
            workspace.tracks().set(List.of());
        }
        ProgressRelay relay = new ProgressRelay(
                block, from.isEmpty(), update -> ifCurrent(run, () -> show(update.tracks(), update.rounds())));
        Background.run(
                () -> {
                    try {
                        return block.prepared().solve(model, from, relay, run.workers);
                    } catch (CancellationException beforeItBegan) {
                        return new BlockResult(from, block.prepared().estimates(), StopReason.STOPPED, 0, 0);
                    }
                },
                solved -> ifCurrent(run, () -> {
                    show(block.outward(solved.tracks()), relay.rounds());
                    if (block.equals(workspace.block().get())) {
                        desk.estimates.set(solved.estimates());
                    }
                    end(account(run) + " · " + solved.stopReason().sentence());
                }),
                failure -> ifCurrent(run, () -> {
                    end("The run failed; the tracks so far are kept.");
                    desk.messages.failure("The run failed", failure);
                }));
    }

    /** Tracks are no start for other pixels or frames, nor for a span that they may not have. */
    private boolean carriesOver(Settings next, Block block) {
        Settings last = solvedWith.get();
        return last != null
                && last.selection().equals(next.selection())
                && last.model().span() == next.model().span()
                && workspace.tracks().get().stream()
                        .allMatch(track -> track.block() == 0
                                && block.holds(track.firstFrame())
                                && block.holds(track.lastFrame()));
    }

    private void show(List<Track> tracks, List<Round> roundsSoFar) {
        workspace.tracks().set(tracks);
        workspace.unsaved().set(true);
        rounds.set(roundsSoFar);
        showProgress();
    }

    private void showProgress() {
        if (current != null) {
            status.set(current.solving ? account(current) : BlockPreparer.STATUS);
        }
    }

    private String account(Run run) {
        List<Round> soFar = rounds.get();
        return String.format(
                Locale.ROOT,
                "Round %d · %s · %.1f s",
                soFar.isEmpty() ? 1 : Math.max(1, soFar.get(soFar.size() - 1).number()),
                Words.tracks(workspace.tracks().get().size()),
                (System.nanoTime() - run.started) / 1e9);
    }

    private void end(String sentence) {
        clock.stop();
        status.set(sentence);
        if (current != null) {
            current.workers.cancellation().request();
            current = null;
            workspace.running().set(false);
        }
    }

    private void ifCurrent(Run run, Runnable action) {
        if (run.equals(current)) {
            action.run();
        }
    }
}
