package unravel.ui.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import unravel.curve.Track;
import unravel.figure.chart.RunCharts.Round;
import unravel.solver.Progress;
import unravel.ui.model.Block;

/** Passes the solver's progress to the JavaFX thread, seldom enough that neither holds up the other. */
final class ProgressRelay implements Consumer<Progress> {
    record Update(List<Track> tracks, List<Round> rounds) {}

    /** Each update repaints the views, on cores that the solver needs. */
    private static final long SHORTEST_PAUSE_NANOS = 1_000_000_000L / 5;

    private static final int PAUSE_OVER_COST = 10;

    private final Block block;
    private final Consumer<Update> receiver;
    private final List<Round> rounds = new ArrayList<>();
    private long due = System.nanoTime();

    private boolean sentTracks;
    private volatile boolean underWay;

    ProgressRelay(Block block, boolean fromNothing, Consumer<Update> receiver) {
        if (fromNothing) {
            rounds.add(new Round(0, 0, Double.NaN));
        }

        this.block = block;
        this.receiver = receiver;
    }

    @Override
    public synchronized void accept(Progress progress) {
        if (!rounds.isEmpty() && rounds.get(rounds.size() - 1).number() == progress.round()) {
            rounds.remove(rounds.size() - 1);
        }
        rounds.add(new Round(progress.round(), progress.energy(), progress.certificate()));
        long now = System.nanoTime();
        boolean firstTracks = !sentTracks && progress.trackCount() > 0;
        if (!firstTracks && (underWay || now - due < 0)) {
            return;
        }
        sentTracks |= firstTracks;
        Update update = new Update(block.outward(progress.tracks().get()), rounds());
        due = now + Math.max(SHORTEST_PAUSE_NANOS, PAUSE_OVER_COST * (System.nanoTime() - now));
        underWay = true;
        Platform.runLater(() -> {
            underWay = false;
            receiver.accept(update);
        });
    }

    synchronized List<Round> rounds() {
        return List.copyOf(rounds);
    }
}
