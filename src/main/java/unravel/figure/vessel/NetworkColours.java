package unravel.figure.vessel;

import java.awt.Color;
import java.util.function.ToDoubleFunction;
import unravel.figure.ColourBar;
import unravel.figure.ColourMap;
import unravel.support.Quantiles;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;

/**
 * What the colour of a vessel stands for.
 *
 * @param value NaN for a vessel that lacks it
 * @param phase of the heart in radians, when the colours show one moment of a beat; else NaN
 */
public record NetworkColours(
        String title, ToDoubleFunction<MeasuredVessel> value, double low, double high, double phase) {
    /** The scale's darkest part would vanish on a map. */
    private static final double DARKEST = 0.2;

    private static final double SHARE_WITHIN_SCALE = 0.98;

    public static NetworkColours by(VesselQuantity quantity, VesselStudy study) {
        ToDoubleFunction<MeasuredVessel> value = vessel -> vessel.get(quantity).value();
        boolean fromOne = quantity == VesselQuantity.TORTUOSITY;
        double top = top(study, value);
        return new NetworkColours(
                quantity.heading(study.units()),
                value,
                fromOne ? 1 : 0,
                fromOne ? Math.max(1.05, top) : top,
                Double.NaN);
    }

    /** Each vessel's mean speed at that phase, on a scale that suits the whole beat. */
    public static NetworkColours atPhase(double phase, VesselStudy study) {
        double top = top(study, vessel -> speedAt(vessel, 0));
        return new NetworkColours(
                "Speed (" + study.units().speedUnit() + ")", vessel -> speedAt(vessel, phase), 0, top, phase);
    }

    ColourBar key() {
        return new ColourBar(this::colourOf, low, high, title, false);
    }

    Color colourOf(double amount) {
        return new Color(ColourMap.VIRIDIS.argb(DARKEST + (1 - DARKEST) * (amount - low) / (high - low)));
    }

    private static double speedAt(MeasuredVessel vessel, double phase) {
        return vessel.pulse().isKnown()
                ? vessel.get(VesselQuantity.SPEED).value()
                        * vessel.pulse().waveform().at(phase)
                : Double.NaN;
    }

    private static double top(VesselStudy study, ToDoubleFunction<MeasuredVessel> value) {
        double top = Quantiles.of(
                study.vessels().stream()
                        .mapToDouble(value)
                        .filter(Double::isFinite)
                        .toArray(),
                SHARE_WITHIN_SCALE);
        return top > 0 ? top : 1;
    }
}
