package unravel.ui.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.curve.Track;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.settings.Choice;

/** What the frame viewer shows under the tracks. */
public enum FrameLayer implements Choice {
    PROJECTION("Maximum projection"),
    RAW("Raw frames"),
    CLEANED("Cleaned frames"),
    MODEL("Model"),
    RESIDUAL("Residual");

    /** Everything that a layer's image is made from. Black and white are fractions of the automatic contrast. */
    public record Sources(
            @Nullable FrameReader raw, @Nullable BlockImages images, List<Track> tracks, double black, double white) {}

    private final String label;

    FrameLayer(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** Only the block in memory is cleaned: elsewhere, and until it is ready, there are the raw frames alone. */
    public boolean isAvailable(@Nullable BlockImages images, int frame) {
        return this == RAW
                || (images != null && (this == PROJECTION || images.block().holds(frame)));
    }

    /** May read from disk, so it is not for the JavaFX thread. */
    public @Nullable FrameImage image(Sources from, int frame) {
        BlockImages images = from.images();
        if (images == null || this == RAW || !isAvailable(images, frame)) {
            return from.raw() == null ? null : from.raw().image(frame, from.black(), from.white());
        }
        if (this == PROJECTION) {
            return images.grey(images.projection(), images.projectionLevels().narrowed(from.black(), from.white()));
        }
        Block block = images.block();
        DisplayRange levels = images.frameLevels().narrowed(from.black(), from.white());
        int inBlock = frame - block.firstFrame();
        if (this == CLEANED) {
            return images.grey(block.cleaned().brightness(inBlock), levels);
        }
        List<Track> seen = from.tracks().stream()
                .filter(track -> track.block() == 0 && track.firstFrame() <= frame && frame <= track.lastFrame())
                .map(block::inward)
                .toList();
        if (this == MODEL) {
            return images.grey(block.prepared().modelFrame(seen, inBlock), levels);
        }
        float[] residual = block.prepared().residualFrame(seen, inBlock);
        return block.cleaned().isComplex()
                ? images.grey(residual, levels)
                : images.signed(residual, levels.white() - levels.black());
    }
}
