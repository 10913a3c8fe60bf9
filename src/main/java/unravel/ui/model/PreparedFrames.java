package unravel.ui.model;

import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import unravel.figure.FrameImage;
import unravel.preprocess.Estimates;

/** The cleaned and measured part of the recording. It follows from the stack and the settings, so it is not saved. */
public final class PreparedFrames {
    private final ObjectProperty<@Nullable BlockImages> images = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Block> block = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable FrameImage> floor = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Estimates> estimates = new SimpleObjectProperty<>();

    PreparedFrames(Document document) {
        estimates.bind(Bindings.createObjectBinding(
                () -> {
                    Block ready = block.get();
                    return ready != null
                            ? ready.prepared().estimates()
                            : document.result().get().estimates();
                },
                block,
                document.result()));
    }

    /** Null until it is ready, and while the stack is missing. */
    public ReadOnlyObjectProperty<@Nullable Block> block() {
        return block;
    }

    public ReadOnlyObjectProperty<@Nullable BlockImages> images() {
        return images;
    }

    /** The image under the lifted view: of the raw frames until they have been cleaned. */
    public ReadOnlyObjectProperty<@Nullable FrameImage> floor() {
        return floor;
    }

    /** The block's or, without one, those that were stored with the result. */
    public ReadOnlyObjectProperty<@Nullable Estimates> estimates() {
        return estimates;
    }

    public void show(@Nullable BlockImages ready) {
        images.set(ready);
        floor.set(ready == null ? null : ready.floor());
        block.set(ready == null ? null : ready.block());
    }

    /** Has no effect while there are cleaned frames to show. */
    public void showRawFloor(FrameImage raw) {
        if (images.get() == null) {
            floor.set(raw);
        }
    }
}
