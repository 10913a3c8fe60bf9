package unravel.vessel.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.analysis.Measurement;
import unravel.analysis.Measurement.Quantity;
import unravel.analysis.Measurement.Series;
import unravel.analysis.Measurement.Style;
import unravel.analysis.Units;
import unravel.vessel.Estimate;
import unravel.vessel.network.Transit;
import unravel.vessel.pulse.Pulse;

/** A study's parts as measurements, which the window and the exports know how to chart. */
public final class VesselReadouts {
    private static final int FEWEST_FOR_A_PROFILE = 8;

    private record Readout(String headline, List<Quantity> quantities, List<Series> curve) implements Measurement {}

    private VesselReadouts() {}

    /** The vessel's numbers, and where across it the bubbles are and how fast. */
    public static Measurement profile(MeasuredVessel vessel, VesselStudy study) {
        List<Quantity> numbers = new ArrayList<>(List.of(new Quantity("Tracks", vessel.tracks(), "")));
        for (VesselQuantity quantity : VesselQuantity.values()) {
            Estimate estimate = vessel.get(quantity);
            numbers.add(
                    new Quantity(quantity.label(), estimate.value(), estimate.error(), quantity.unit(study.units())));
        }
        String headline = (vessel.isPair() ? "Two lanes in vessel " : "Across vessel ") + vessel.number();
        return vessel.core().size() < FEWEST_FOR_A_PROFILE
                ? new Readout("Too few tracks for a profile", numbers, List.of())
                : new Readout(headline, numbers, across(vessel, study));
    }

    public static Measurement pulse(MeasuredVessel vessel, VesselStudy study) {
        Estimate speed = vessel.get(VesselQuantity.SPEED);
        if (!vessel.pulse().isKnown() || !speed.isKnown()) {
            String absence = study.heartbeat().absence();
            return new Readout(absence.isEmpty() ? "Too few tracks for a pulse." : absence, List.of(), List.of());
        }
        List<Series> curve = cycle(vessel.pulse(), speed.value(), study.units().speedUnit());
        return new Readout("Pulse of vessel " + vessel.number(), List.of(), curve);
    }

    /** The rate, and the pulse of all bubbles together. */
    public static Measurement heartbeat(VesselStudy study) {
        Pulse overall = study.heartbeat().overall();
        if (!overall.isKnown()) {
            return new Readout(study.heartbeat().absence(), List.of(), List.of());
        }
        Estimate rate = study.heartRate();
        List<Quantity> numbers = new ArrayList<>();
        numbers.add(new Quantity("Heart rate", rate.value(), rate.error(), study.heartRateUnit()));
        if (study.units().seconds()) {
            numbers.add(new Quantity("Beats a minute", 60 * rate.value(), 60 * rate.error(), ""));
        }
        return new Readout("Pulse of all bubbles", numbers, cycle(overall, 100, "% of mean"));
    }

    public static Measurement distribution(Distribution distribution, Units units) {
        List<Distribution.Bin> bins = distribution.histogram();
        VesselQuantity quantity = distribution.quantity();
        if (bins.isEmpty()) {
            return new Readout(quantity.label() + " is known for no vessel here.", List.of(), List.of());
        }
        double[] centres =
                bins.stream().mapToDouble(bin -> (bin.from() + bin.to()) / 2).toArray();
        double[] lengths = bins.stream().mapToDouble(Distribution.Bin::length).toArray();
        return new Readout(
                quantity.label() + " of " + distribution.parts().size()
                        + (distribution.parts().size() == 1 ? " vessel" : " vessels"),
                List.of(),
                List.of(
                        new Series(quantity.label(), quantity.unit(units), centres),
                        new Series("Length", units.lengthUnit(), lengths, Style.BARS)));
    }

    public static Measurement figures(RegionFigures region) {
        return new Readout(
                region.isComplete() ? "" : "The network here is too sparse for densities and means. Record for longer.",
                region.quantities(),
                List.of());
    }

    private static List<Series> across(MeasuredVessel vessel, VesselStudy study) {
        int bins = 2 * (int) Math.min(12, 1.2 * Math.cbrt(vessel.core().size()) + 1) + 1;
        double reach = 1.4 * Math.max(0.1, vessel.radius());
        double[] frames = new double[bins];
        double[] speed = new double[bins];
        for (Transit transit : vessel.core()) {
            for (int i = 0; i < transit.frames(); i++) {
                int bin = (int) Math.floor((transit.offset()[i] / reach + 1) / 2 * bins);
                if (bin >= 0 && bin < bins) {
                    frames[bin]++;
                    speed[bin] += transit.speed()[i];
                }
            }
        }
        Units units = study.units();
        double grain = study.grain().pixels();
        double total = Arrays.stream(frames).sum();
        double[] offset = new double[bins];
        Arrays.setAll(offset, bin -> ((2 * bin + 1.0) / bins - 1) * reach * grain * units.fineLength());
        Arrays.setAll(speed, bin -> speed[bin] / frames[bin] * grain * units.speed());
        Arrays.setAll(frames, bin -> 100 * frames[bin] / total);
        return List.of(
                new Series("Distance from the centre line", units.fineLengthUnit(), offset),
                new Series("Time", "%", frames, Style.BARS),
                new Series("Speed", units.speedUnit(), speed, Style.DOTS));
    }

    /** One cycle, from half a cycle before the peak. */
    private static List<Series> cycle(Pulse pulse, double mean, String unit) {
        int bins = pulse.observed().length;
        double[] phase = new double[bins];
        double[] seen = new double[bins];
        double[] fitted = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            phase[bin] = (bin + 0.5) / bins - 0.5;
            seen[bin] = mean * pulse.observed()[(bin + bins / 2) % bins];
            fitted[bin] = mean * pulse.waveform().at(2 * Math.PI * phase[bin]);
        }
        return List.of(
                new Series("Cardiac phase", "beats", phase),
                new Series("Speed", unit, seen, Style.DOTS),
                new Series("Fit", unit, fitted, Style.DASHED));
    }
}
