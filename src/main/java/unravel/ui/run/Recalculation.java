package unravel.ui.run;

import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import unravel.support.Workers;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.Jobs;
import unravel.ui.kit.Observables;
import unravel.ui.model.WindowContext;

/**
 * Keeps a view's slow result up to date in the background: one calculation at a time, from the latest input, and none
 * started while the view is hidden. A slow one is cancelled by Stop, and when its input is out of date.
 *
 * @param <I> all that the result depends on, immutable; an equal input is not calculated again
 */
public final class Recalculation<I, T> {
    /** Either the value, or a sentence that says why there is none. */
    public record Outcome<I, T>(I input, @Nullable T value, String problem, boolean stopped) {}

    private final WindowContext context;
    private final ObservableValue<Boolean> onShow;
    private final String doing;
    private final Supplier<I> input;
    private final BiFunction<I, Workers, T> method;
    private final ObjectProperty<@Nullable Outcome<I, T>> outcome = new SimpleObjectProperty<>();
    /** During a run the tracks change all the time, and the solver needs the processor more. */
    private final PauseTransition rest = new PauseTransition(Duration.millis(600));

    private @Nullable I asked;
    private Jobs.@Nullable Job job;

    /** The input is taken on the JavaFX thread, and the method is called on another. */
    public Recalculation(
            WindowContext context, Node view, String doing, Supplier<I> input, BiFunction<I, Workers, T> method) {
        this.context = context;
        this.doing = doing;
        this.input = input;
        this.method = method;
        onShow = Observables.onShow(view);
        Observables.afterChanges(this::request, onShow, context.running);
        rest.setOnFinished(event -> request());
        context.document.recording().addListener((recording, before, now) -> forget());
    }

    /** The latest, which may be of an earlier input; null before the first. */
    public ReadOnlyObjectProperty<@Nullable Outcome<I, T>> outcome() {
        return outcome;
    }

    /** Call it whenever the input may have changed. */
    public void request() {
        I wanted = input.get();
        if (wanted.equals(asked)) {
            return;
        }
        // Quick ones finish, and so do those during a run, or a view whose input keeps changing would show nothing.
        if (job != null && job.slow().getValue() && !context.running.get()) {
            dropJob();
        }
        if (job == null && onShow.getValue() && rest.getStatus() != Animation.Status.RUNNING) {
            start(wanted);
        }
    }

    /** A link that shows after Stop, and starts the calculation again. */
    public Hyperlink restartLink(String id) {
        Hyperlink link = new Hyperlink("Start again");
        link.setId(id);
        link.visibleProperty().bind(outcome.map(Outcome::stopped).orElse(false));
        link.managedProperty().bind(link.visibleProperty());
        link.setOnAction(event -> {
            forget();
            request();
        });
        return link;
    }

    private void start(I wanted) {
        asked = wanted;
        job = context.jobs.start(
                doing,
                workers -> method.apply(wanted, workers),
                value -> finish(new Outcome<>(wanted, value, "", false)),
                failure -> finish(new Outcome<>(
                        wanted, null, ErrorWords.sentence(failure), failure instanceof CancellationException)));
        job.slow().addListener((slow, was, is) -> request());
    }

    private void finish(Outcome<I, T> latest) {
        job = null;
        outcome.set(latest);
        if (context.running.get()) {
            rest.playFromStart();
        } else {
            request();
        }
    }

    private void forget() {
        dropJob();
        outcome.set(null);
    }

    private void dropJob() {
        if (job != null) {
            job.drop();
        }
        job = null;
        asked = null;
    }
}
