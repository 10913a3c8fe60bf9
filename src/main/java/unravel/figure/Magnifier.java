package unravel.figure;

import unravel.io.project.ViewState;

/** Which part of a frame is shown. Places are fractions of the frame's width and height. */
public record Magnifier(double zoom, double centreX, double centreY) {
    public static final Magnifier WHOLE = new Magnifier(1, 0.5, 0.5);

    public Magnifier {
        // The view stays on the frame, and is centred again when zoomed right out.
        double slack = 0.5 * (1 - 1 / zoom);
        centreX = Math.max(0.5 - slack, Math.min(0.5 + slack, centreX));
        centreY = Math.max(0.5 - slack, Math.min(0.5 + slack, centreY));
    }

    /** As a project stored it. */
    public static Magnifier of(ViewState state) {
        ViewState.CloseUp part = state.closeUp();
        return part == null
                ? WHOLE
                : new Magnifier(Math.max(1, Math.min(100, part.zoom())), part.centreX(), part.centreY());
    }

    public Magnifier zoomed(double factor, double aboutX, double aboutY) {
        double newZoom = Math.max(1, Math.min(100, zoom * factor));
        double shrink = zoom / newZoom;
        return new Magnifier(newZoom, aboutX + (centreX - aboutX) * shrink, aboutY + (centreY - aboutY) * shrink);
    }

    public Magnifier moved(double right, double down) {
        return new Magnifier(zoom, centreX + right, centreY + down);
    }
}
