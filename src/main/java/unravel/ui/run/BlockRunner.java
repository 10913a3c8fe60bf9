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
import unravel.io.project.Result;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.solver.StopReason;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.Words;
import unravel.ui.model.Block;
import unravel.ui.model.WindowContext;

/** Solves the block in memory, in the background. There is one run at a time: a new one replaces the last. */
public final class BlockRunner {
    private static final String STOPPED_EARLY = "Stopped before the search began. Press Run to go on.";
    /** While a slider is dragged, each run gets this long to show tracks before the next replaces it. */
    private static final Duration TUNING_TURN = Duration.millis(250);

    /** One run. Once it has been replaced, what it reports is ignored. */
    private static final class Run {
        final Workers workers = Workers.everyCore();
        final long started = System.nanoTime();
        boolean solving;
        boolean retuned;
    }

    private final WindowContext context;
    private final BlockPreparer preparer;
    private final ObjectProperty<List<Round>> rounds = new SimpleObjectProperty<>(List.of());

    private final StringProperty status = new SimpleStringProperty("");
    private final Timeline clock = new Timeline(new KeyFrame(Duration.millis(200), tick -> showProgress()));
    private final PauseTransition turn = new PauseTransition(TUNING_TURN);
    private @Nullable Run current;

    public BlockRunner(WindowContext context, BlockPreparer preparer) {
        this.context = context;
        this.preparer = preparer;
        clock.setCycleCount(Animation.INDEFINITE);
        turn.setOnFinished(event -> endTurn());
        context.document.recording().addListener((recording, before, now) -> forget());
    }

    public ObservableValue<List<Round>> rounds() {
        return rounds;
    }

    public ObservableValue<String> status() {
        return status;
    }

    public void run() {
        start(false);
    }

    /** Solves again from the present tracks: at once, unless the last such run is about to show its first. */
    public void retune() {
        if (current != null && turn.getStatus() == Animation.Status.RUNNING) {
            current.retuned = true;
        } else {
            start(true);
        }
    }

    private void endTurn() {
        turn.stop();
        if (current != null && current.retuned) {
            start(true);
        }
    }

    /** Ends the search and keeps its tracks, or ends the cleaning and measuring that come before it. */
    public void stop() {
        turn.stop();
        if (current != null) {
            current.retuned = false;
        }
        if (current != null && current.solving) {
            current.workers.cancellation().request();
        } else if (current != null || preparer.busy().getValue()) {
            end(STOPPED_EARLY);
        }
        if (preparer.busy().getValue()) {
            preparer.stop();
        }
    }

    /** Drops the run under way and the account of the last, for tracks that come from elsewhere. */
    public void forget() {
        end("");
        rounds.set(List.of());
    }

    private void start(boolean warm) {
        turn.stop();
        if (current != null) {
            current.workers.cancellation().request();
        }
        Run run = new Run();
        current = run;
        if (warm) {
            turn.play();
        } else {
            context.viewing.selectedIds.set(Set.of());
        }
        context.running.set(true);
        clock.play();
        showProgress();
        preparer.whenReady(block -> ifCurrent(run, () -> solve(run, block, warm)), () -> ifCurrent(run, () -> end("")));
    }

    private void solve(Run run, Block block, boolean warm) {
        Settings settings = context.document.settings().get();
        Model model = settings.model();
        List<Track> from = warm && carriesOver(settings, block)
                ? context.document.project().tracks().stream()
                        .map(block::inward)
                        .toList()
                : List.of();
        run.solving = true;
        run.retuned = false;
        rounds.set(List.of());
        Result nothingYet = new Result(List.of(), settings, block.prepared().estimates())
                .withNotices(block.prepared().notices())
                .withUsed(block.used());
        if (from.isEmpty()) {
            context.showResult(nothingYet);
        }
        ProgressRelay relay = new ProgressRelay(
                block,
                from.isEmpty(),
                update -> ifCurrent(run, () -> {
                    show(nothingYet.withTracks(update.tracks()), update.rounds());
                    endTurn();
                }));
        Background.run(
                () -> block.prepared().solve(model, from, relay, run.workers),
                solved -> ifCurrent(run, () -> {
                    // Stopped before its first round, a run hands back the old tracks, which other settings made.
                    if (solved.rounds() > 0 || solved.stopReason() != StopReason.STOPPED) {
                        show(
                                new Result(block.outward(solved.tracks()), settings, solved.estimates())
                                        .withMotion(List.of(block.outward(solved.motion())))
                                        .withNotices(solved.notices())
                                        .withUsed(block.used()),
                                relay.rounds());
                    }
                    endTurn();
                    ifCurrent(
                            run,
                            () -> end(account(run) + " · " + solved.stopReason().sentence()));
                }),
                failure -> ifCurrent(run, () -> {
                    end(
                            failure instanceof CancellationException
                                    ? STOPPED_EARLY
                                    : "The run failed; the tracks so far are kept.");
                    context.messages.failure("The run did not finish", failure);
                }));
    }

    /** Whether the present tracks can start the next run: they must cover the same pixels and frames, with the same span. */
    private boolean carriesOver(Settings next, Block block) {
        Settings last = context.document.result().get().settings();
        return last != null
                && last.selection().equals(next.selection())
                && last.model().span() == next.model().span()
                && context.document.project().tracks().stream()
                        .allMatch(track -> track.block() == 0
                                && block.holds(track.firstFrame())
                                && block.holds(track.lastFrame()));
    }

    private void show(Result result, List<Round> roundsSoFar) {
        context.showResult(result);
        rounds.set(roundsSoFar);
        showProgress();
    }

    private void showProgress() {
        if (current != null) {
            status.set(current.solving ? account(current) : preparer.status().getValue());
        }
    }

    private String account(Run run) {
        List<Round> soFar = rounds.get();
        return String.format(
                Locale.ROOT,
                "Round %d · %s · %.1f s",
                soFar.isEmpty() ? 1 : Math.max(1, soFar.get(soFar.size() - 1).number()),
                Words.tracks(context.document.project().tracks().size()),
                (System.nanoTime() - run.started) / 1e9);
    }

    private void end(String sentence) {
        turn.stop();
        clock.stop();
        status.set(sentence);
        if (current != null) {
            current.workers.cancellation().request();
            current = null;
            context.running.set(false);
        }
    }

    private void ifCurrent(Run run, Runnable action) {
        if (run.equals(current)) {
            action.run();
        }
    }
}
