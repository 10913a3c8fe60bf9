package unravel.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import unravel.analysis.LineSection.Crossing;
import unravel.curve.Track;
import unravel.support.Cancellation;

/**
 * Where tracks cross a line, and how fast. It is taken from the curves themselves, so a map's zoom does not enter.
 *
 * @param distance the middle of each bin, from the line's first end, in the fine length unit
 * @param density the crossings in each bin
 * @param speed their mean speed; NaN in an empty bin
 * @param vessel the strongest on the line, in the fine length unit and the speed unit
 */
public record LineProfile(
        Units units, int crossings, double[] distance, double[] density, double[] speed, LineSection vessel)
        implements Measurement {

    static List<Measurable> offered(Analysis analysis) {
        return IntStream.range(0, analysis.lines().size())
                .mapToObj(index -> new Measurable(
                        "Line L" + (index + 1),
                        "Tracks that cross the line, from its dotted end. The diameter and the mean speed are those "
                                + "of the strongest vessel, as a round tube, at right angles to its flow.",
                        (input, workers) -> of(
                                analysis.lines().get(index),
                                input.tracks(),
                                input.field().units(),
                                input.map().headings(),
                                workers.cancellation()),
                        now -> now.withoutLine(index)))
                .toList();
    }

    public static LineProfile of(
            MeasuredLine line, List<Track> tracks, Units units, HeadingRange headings, Cancellation cancellation) {
        Crossings found = new Crossings(line, units);
        CurveTracer tracer = new CurveTracer(units, headings, 0.005);
        for (Track track : tracks) {
            cancellation.throwIfRequested();
            found.previous = Double.NaN;
            tracer.trace(track, found);
        }
        List<Crossing> all = found.all;
        LineSection vessel = LineSection.strongest(all, found.length);
        int bins = binCount(all.size(), found.length / (vessel.to() - vessel.from()));
        double[] density = new double[bins];
        double[] speed = new double[bins];
        double[] distance = new double[bins];
        for (Crossing crossing : all) {
            int bin = Math.min(bins - 1, (int) (crossing.along() / found.length * bins));
            density[bin]++;
            speed[bin] += crossing.speed() * units.speed();
        }
        double fine = units.fineLength();
        Arrays.setAll(speed, bin -> speed[bin] / density[bin]);
        Arrays.setAll(distance, bin -> (bin + 0.5) / bins * found.length * fine);
        return new LineProfile(units, all.size(), distance, density, speed, vessel.scaled(fine, units.speed()));
    }

    private static int binCount(int crossings, double peaksInLine) {
        double wanted = Double.isNaN(peaksInLine) ? 2 * Math.sqrt(crossings) : peaksInLine * 1.3 * Math.cbrt(crossings);
        return (int) Math.max(12, Math.min(160, wanted));
    }

    @Override
    public String headline() {
        String answer = Double.isNaN(vessel.diameter())
                ? "No diameter: it needs both walls and " + LineSection.FEWEST_CROSSINGS + " tracks"
                : "Diameter " + quantities().get(0).text();
        return answer + "; " + crossings + (crossings == 1 ? " crossing" : " crossings");
    }

    @Override
    public List<Double> marks() {
        return List.of(vessel.from(), vessel.to());
    }

    @Override
    public List<Quantity> quantities() {
        return List.of(
                new Quantity("Diameter", vessel.diameter(), vessel.diameterError(), units.fineLengthUnit()),
                new Quantity("Width along the line", vessel.to() - vessel.from(), units.fineLengthUnit()),
                new Quantity("Crossings", crossings, ""),
                new Quantity("Mean speed", vessel.speed(), vessel.speedError(), units.speedUnit()));
    }

    @Override
    public List<Series> curve() {
        return List.of(
                new Series("Distance along the line", units.fineLengthUnit(), distance),
                new Series("Tracks", "", density, Style.BARS),
                new Series("Speed", units.speedUnit(), speed, Style.DOTS));
    }

    private static final class Crossings implements CurveTracer.Chords {
        /** A track that wavers on the line crosses it once. */
        private static final double SAME_PLACE = 1;

        private final List<Crossing> all = new ArrayList<>();
        private final MeasuredLine line;
        private final double aspect;
        private final double length;
        private final double alongX;
        private final double alongY;
        private double previous;

        Crossings(MeasuredLine line, Units units) {
            this.line = line;
            aspect = units.aspect();
            length = units.norm(line.x2() - line.x1(), line.y2() - line.y1());
            alongX = (line.x2() - line.x1()) / length;
            alongY = (line.y2() - line.y1()) * aspect / length;
        }

        @Override
        public void accept(double x0, double y0, double x1, double y1, double vx, double vy) {
            double before = (x0 - line.x1()) * alongY - (y0 - line.y1()) * aspect * alongX;
            double after = (x1 - line.x1()) * alongY - (y1 - line.y1()) * aspect * alongX;
            if ((before < 0) == (after < 0)) {
                return;
            }
            double share = before / (before - after);
            double along = (x0 + share * (x1 - x0) - line.x1()) * alongX
                    + (y0 + share * (y1 - y0) - line.y1()) * aspect * alongY;
            if (along >= 0 && along <= length && !(Math.abs(along - previous) < SAME_PLACE)) {
                double speed = Math.hypot(vx, vy);
                all.add(new Crossing(along, speed, (vx * alongY - vy * alongX) / speed));
                previous = along;
            }
        }
    }
}
