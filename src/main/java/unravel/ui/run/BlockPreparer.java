package unravel.ui.run;

import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.figure.FrameImage;
import unravel.imaging.FrameSource;
import unravel.imaging.Stack;
import unravel.pipeline.Excerpt;
import unravel.pipeline.PreparedBlock;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.Observables;
import unravel.ui.model.Block;
import unravel.ui.model.BlockImages;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** Keeps the workspace's block cleaned and measured as the settings say, so that a run can start at once. */
public final class BlockPreparer {
    public static final String STATUS = "Cleaning and measuring the frames…";

    /** All that a block depends on; the model is no part of that. */
    private record Order(FrameSource source, Excerpt excerpt, Settings settings) {}

    private record Waiter(Consumer<Block> ready, Runnable failed) {}

    private final WindowContext desk;
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private @Nullable Order order;
    private Workers workers = Workers.everyCore();
    private @Nullable Waiter waiter;

    public BlockPreparer(WindowContext desk) {
        this.desk = desk;
        desk.workspace.recording().addListener((recording, before, now) -> {
            cancel();
            publish(null);
        });
        Observables.afterChanges(this::update, desk.workspace.recording(), desk.workspace.settings());
    }

    public ObservableValue<Boolean> busy() {
        return busy;
    }

    /** Calls one of the two, unless another call takes this one's place first. */
    void whenReady(Consumer<Block> ready, Runnable failed) {
        if (!busy.get() && desk.workspace.block().get() == null) {
            order = null;
        }
        waiter = new Waiter(ready, failed);
        update();
        if (!busy.get()) {
            answer();
        }
    }

    void cancel() {
        workers.cancellation().request();
        order = null;
        busy.set(false);
    }

    private void update() {
        Recording open = desk.recording();
        FrameSource source = open == null ? null : open.frames();
        if (source == null) {
            return;
        }
        Settings settings = desk.workspace.settings().get();
        try {
            Order wanted =
                    new Order(source, Excerpt.windows(source, settings).get(0), settings.withModel(Model.DEFAULTS));
            if (!wanted.equals(order)) {
                start(wanted);
            }
        } catch (InputException outsideTheStack) {
            cancel();
            fail(outsideTheStack);
        }
    }

    private void start(Order wanted) {
        workers.cancellation().request();
        Workers own = Workers.everyCore();
        workers = own;
        order = wanted;
        busy.set(true);
        Background.run(
                () -> prepare(wanted, own),
                stills -> {
                    if (!own.cancellation().isRequested()) {
                        publish(stills);
                        busy.set(false);
                        answer();
                    }
                },
                failure -> {
                    if (!own.cancellation().isRequested()) {
                        fail(failure);
                    }
                });
    }

    private BlockImages prepare(Order order, Workers workers) {
        Excerpt excerpt = order.excerpt();
        Stack raw = excerpt.load(order.source(), workers.cancellation());
        FrameImage rawFloor = FrameImage.floorOf(raw).at(excerpt.left(), excerpt.top());
        Platform.runLater(() -> {
            if (!workers.cancellation().isRequested() && desk.stills.get() == null) {
                desk.floor.set(rawFloor);
            }
        });
        PreparedBlock prepared = PreparedBlock.of(raw, order.settings(), workers);
        return BlockImages.of(new Block(prepared, excerpt.left(), excerpt.top(), excerpt.firstFrame()));
    }

    private void fail(Throwable failure) {
        publish(null);
        busy.set(false);
        answer();
        desk.messages.failure("The frames cannot be prepared", failure);
    }

    private void publish(@Nullable BlockImages stills) {
        desk.stills.set(stills);
        desk.floor.set(stills == null ? null : stills.floor());
        desk.estimates.set(stills == null ? null : stills.block().prepared().estimates());
        desk.workspace.block().set(stills == null ? null : stills.block());
    }

    private void answer() {
        Waiter waiting = waiter;
        waiter = null;
        Block block = desk.workspace.block().get();
        if (waiting != null && block != null) {
            waiting.ready().accept(block);
        } else if (waiting != null) {
            waiting.failed().run();
        }
    }
}
