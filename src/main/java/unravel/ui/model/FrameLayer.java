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
            @Nullable FrameReader raw, @Nullable BlockImages stills, List<Track> tracks, double black, double white) {}

    private final String label;

    FrameLayer(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** Only the block in memory is cleaned: elsewhere, and until it is ready, there are the raw frames alone. */
    public boolean isAvailable(@Nullable BlockImages stills, int frame) {
        return this == RAW
                || (stills != null && (this == PROJECTION || stills.block().holds(frame)));
    }

    /** May read from disk, so it is not for the JavaFX thread. */
    public @Nullable FrameImage image(Sources from, int frame) {
        BlockImages stills = from.stills();
        if (stills == null || this == RAW || !isAvailable(stills, frame)) {
            return from.raw() == null ? null : from.raw().image(frame, from.black(), from.white());
        }
        if (this == PROJECTION) {
            return stills.grey(stills.projection(), stills.projectionLevels().narrowed(from.black(), from.white()));
        }
        Block block = stills.block();
        DisplayRange levels = stills.frameLevels().narrowed(from.black(), from.white());
        int inBlock = frame - block.firstFrame();
        if (this == CLEANED) {
            return stills.grey(block.cleaned().brightness(inBlock), levels);
        }
        List<Track> seen = from.tracks().stream()
                .filter(track -> track.block() == 0 && track.firstFrame() <= frame && frame <= track.lastFrame())
                .map(block::inward)
                .toList();
        if (this == MODEL) {
            return stills.grey(block.prepared().modelFrame(seen, inBlock), levels);
        }
        float[] residual = block.prepared().residualFrame(seen, inBlock);
        return block.cleaned().isComplex()
                ? stills.grey(residual, levels)
                : stills.signed(residual, levels.white() - levels.black());
    }
}
