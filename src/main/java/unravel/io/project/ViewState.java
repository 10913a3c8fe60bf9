package unravel.io.project;

import org.jspecify.annotations.Nullable;

/**
 * How the window showed a project. Null, or a key that the window does not know, leaves a matter at its default.
 *
 * @param tab the key of the view in front
 * @param layer the key of what the frame viewer shows
 * @param colouring the key of what colours the tracks
 */
public record ViewState(
        int frame,
        @Nullable String tab,
        @Nullable String layer,
        @Nullable String colouring,
        boolean controlPoints,
        @Nullable Viewpoint viewpoint,
        @Nullable CloseUp closeUp,
        @Nullable Contrast contrast) {
    public static final ViewState DEFAULTS = new ViewState(0, null, null, null, false, null, null, null);

    /** From where the lifted view is seen. */
    public record Viewpoint(double azimuth, double elevation, double zoom, double panX, double panY) {}

    /** Which part of the frame is shown. */
    public record CloseUp(double zoom, double centreX, double centreY) {}

    /** The ends of the frame viewer's grey scale. */
    public record Contrast(double black, double white) {}
}
