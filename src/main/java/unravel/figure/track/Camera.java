package unravel.figure.track;

import unravel.io.project.ViewState;

/**
 * From where the lifted view is seen. Angles are in radians; straight down at azimuth 0 shows the image as it is.
 *
 * @param panX how far the box has been moved, in the picture's widths
 * @param panY likewise, in its heights
 */
public record Camera(double azimuth, double elevation, double zoom, double panX, double panY) {
    public static final Camera HOME = new Camera(Math.toRadians(-28), Math.toRadians(32), 1, 0, 0);

    /** As a project stored it, brought within the limits. */
    public static Camera of(ViewState state) {
        ViewState.Viewpoint from = state.viewpoint();
        return from == null
                ? HOME
                : new Camera(from.azimuth(), 0, 1, 0, 0)
                        .turned(0, from.elevation())
                        .zoomed(from.zoom(), 0, 0)
                        .panned(from.panX(), from.panY());
    }

    public Camera turned(double around, double up) {
        return new Camera(azimuth + around, Math.max(0, Math.min(Math.PI / 2, elevation + up)), zoom, panX, panY);
    }

    public Camera panned(double right, double down) {
        return new Camera(azimuth, elevation, zoom, panX + right, panY + down);
    }

    /** Zooms about a point, given from the picture's centre in its widths and heights. */
    public Camera zoomed(double factor, double aboutX, double aboutY) {
        double newZoom = Math.max(0.5, Math.min(60, zoom * factor));
        double change = newZoom / zoom;
        return new Camera(
                azimuth, elevation, newZoom, aboutX + (panX - aboutX) * change, aboutY + (panY - aboutY) * change);
    }
}
