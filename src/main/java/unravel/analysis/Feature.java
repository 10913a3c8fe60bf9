package unravel.analysis;

import unravel.curve.Track;
import unravel.settings.Choice;

/** A number that describes a whole track. */
public enum Feature implements Choice {
    DURATION("Duration"),
    LENGTH("Length"),
    SPEED("Speed"),
    AMPLITUDE("Amplitude"),
    CONFIDENCE("Confidence");

    private final String label;

    Feature(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** In pixel widths and frames; {@link #scale} converts it. Speed and amplitude are means over the frames. */
    public double of(Track track, Units units) {
        return switch (this) {
            case DURATION -> track.frameCount();
            case LENGTH -> length(track.heldStill(), units);
            case SPEED -> meanSpeed(track.heldStill(), units);
            case AMPLITUDE -> mean(track.amplitude());
            case CONFIDENCE -> track.confidence();
        };
    }

    /** The factor from {@link #of} to {@link #unit}. */
    public double scale(Units units) {
        return switch (this) {
            case DURATION -> units.time();
            case LENGTH -> units.length();
            case SPEED -> units.speed();
            case AMPLITUDE, CONFIDENCE -> 1;
        };
    }

    /** Empty for the amplitude, which is in the file's own units. */
    String unit(Units units) {
        return switch (this) {
            case DURATION -> units.timeUnit();
            case LENGTH -> units.lengthUnit();
            case SPEED -> units.speedUnit();
            case AMPLITUDE -> "";
            case CONFIDENCE -> "σ";
        };
    }

    /** The label with its unit, for an axis or a column. */
    public String heading(Units units) {
        return unit(units).isEmpty() ? label : label + " (" + unit(units) + ")";
    }

    private static double length(Track track, Units units) {
        float[] x = track.x();
        float[] y = track.y();
        double sum = 0;
        for (int i = 1; i < x.length; i++) {
            sum += units.norm(x[i] - x[i - 1], y[i] - y[i - 1]);
        }
        return sum;
    }

    private static double meanSpeed(Track track, Units units) {
        double sum = 0;
        for (int i = 0; i < track.frameCount(); i++) {
            sum += units.norm(track.vx()[i], track.vy()[i]);
        }
        return sum / track.frameCount();
    }

    private static double mean(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum / values.length;
    }
}
