package unravel.ui.run;

import java.util.function.Consumer;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import unravel.figure.FrameImage;
import unravel.imaging.FrameSource;
import unravel.pipeline.block.Excerpt;
import unravel.pipeline.block.Footage;
import unravel.pipeline.block.PreparedBlock;
import unravel.preprocess.faults.Captions;
import unravel.settings.Model;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.support.Workers;
import unravel.ui.kit.Background;
import unravel.ui.kit.HeadwayWatch;
import unravel.ui.kit.Observables;
import unravel.ui.model.Block;
import unravel.ui.model.BlockImages;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** Keeps the document's block cleaned and measured as the settings say, so that a run can start at once. */
public final class BlockPreparer {

    /** All that the cleaned frames depend on. The model is left out: it decides only which motion is measured. */
    private record Order(FrameSource source, Excerpt excerpt, Settings settings) {}

    private record Waiter(Consumer<Block> ready, Runnable failed) {}

    private final WindowContext context;
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final HeadwayWatch watch = new HeadwayWatch();
    private final ObservableValue<String> status =
            watch.doing().map(step -> (step.isEmpty() ? "Reading the frames" : step) + "…");
    private @Nullable Order order;
    private Workers workers = Workers.everyCore();
    private @Nullable Waiter waiter;

    public BlockPreparer(WindowContext context) {
        this.context = context;
        busy.addListener((value, was, is) -> watch.follow(is ? workers.headway() : null));
        context.document.recording().addListener((recording, before, now) -> {
            cancel();
            waiter = null;
            context.prepared.show(null);
        });
        Observables.afterChanges(this::update, context.document.recording(), context.document.settings());
    }

    public ObservableValue<Boolean> busy() {
        return busy;
    }

    /** The step that it is at, while it is busy. */
    public ObservableValue<String> status() {
        return status;
    }

    public ObservableValue<Number> share() {
        return watch.share();
    }

    /** Calls one of the two, unless another call takes this one's place first. */
    void whenReady(Consumer<Block> ready, Runnable failed) {
        if (!busy.get() && context.prepared.block().get() == null) {
            order = null;
        }
        waiter = new Waiter(ready, failed);
        answerIfReady();
    }

    private void answerIfReady() {
        update();
        if (!busy.get()) {
            answer();
        }
    }

    /** Gives up cleaning and measuring until the next run or change of settings. */
    void stop() {
        cancel();
        waiter = null;
        // The last block was made with other settings, and must not pass for this one.
        FrameImage floor = context.prepared.floor().get();
        context.prepared.show(null);
        if (floor != null) {
            context.prepared.showRawFloor(floor);
        }
    }

    private void cancel() {
        workers.cancellation().request();
        order = null;
        busy.set(false);
    }

    private void update() {
        Recording open = context.recording();
        FrameSource source = open == null ? null : open.frames();
        if (source == null) {
            return;
        }
        Settings settings = context.document.settings().get();
        try {
            Order wanted =
                    new Order(source, Excerpt.windows(source, settings).get(0), settings.withModel(Model.DEFAULTS));
            Block block = context.prepared.block().get();
            if (!wanted.equals(order)) {
                start(wanted, own -> prepare(wanted, settings, own));
            } else if (!busy.get() && block != null && !block.prepared().suits(settings.model())) {
                start(wanted, own -> BlockImages.of(block.suitedTo(settings.model(), own)));
            }
        } catch (InputException outsideTheStack) {
            cancel();
            fail(outsideTheStack);
        }
    }

    private void start(Order wanted, Function<Workers, BlockImages> preparation) {
        workers.cancellation().request();
        Workers own = Workers.everyCore();
        workers = own;
        order = wanted;
        watch.follow(own.headway());
        busy.set(true);
        Background.run(
                () -> preparation.apply(own),
                images -> {
                    if (!own.cancellation().isRequested()) {
                        context.prepared.show(images);
                        busy.set(false);
                        // The settings may have changed meanwhile.
                        answerIfReady();
                    }
                },
                failure -> {
                    if (!own.cancellation().isRequested()) {
                        fail(failure);
                    }
                });
    }

    private BlockImages prepare(Order order, Settings settings, Workers workers) {
        Excerpt excerpt = order.excerpt();
        Footage raw = Footage.read(order.source(), excerpt, settings, workers.cancellation());
        FrameImage rawFloor = FrameImage.floorOf(raw.frames())
                .without(Captions.find(raw.frames()))
                .at(excerpt.left(), excerpt.top());
        Platform.runLater(() -> {
            if (!workers.cancellation().isRequested()) {
                context.prepared.showRawFloor(rawFloor);
            }
        });
        PreparedBlock prepared = PreparedBlock.of(raw, settings, workers);
        return BlockImages.of(new Block(prepared, excerpt.left(), excerpt.top(), excerpt.firstFrame()));
    }

    private void fail(Throwable failure) {
        context.prepared.show(null);
        busy.set(false);
        answer();
        context.messages.failure("The frames cannot be prepared", failure);
    }

    private void answer() {
        Waiter waiting = waiter;
        waiter = null;
        Block block = context.prepared.block().get();
        if (waiting != null && block != null) {
            waiting.ready().accept(block);
        } else if (waiting != null) {
            waiting.failed().run();
        }
    }
}
