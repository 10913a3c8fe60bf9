package unravel.vessel.measure;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import unravel.analysis.Units;
import unravel.vessel.Estimate;
import unravel.vessel.network.CentreLine;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Station;
import unravel.vessel.network.Transit;
import unravel.vessel.network.Vessel;
import unravel.vessel.pulse.Heartbeat;
import unravel.vessel.pulse.Pulse;
import unravel.vessel.pulse.SpeedRun;

/**
 * A vessel with its numbers, in the units that are shown.
 *
 * @param core its transits without the stretches next to junctions, where blood is already changing course
 * @param radius in grains: half of the diameter or, where that is not known, the rougher width that it was traced with
 * @param isPair its bubbles keep to two lanes, so it is probably two vessels, and has no diameter
 */
public record MeasuredVessel(
        Vessel vessel,
        int tracks,
        Map<VesselQuantity, Estimate> numbers,
        List<Transit> core,
        Pulse pulse,
        double radius,
        boolean isPair) {
    private static final int FEWEST_FOR_SHAPE = 5;
    private static final int FEWEST_FOR_SPEED = 8;
    private static final int FEWEST_FOR_WIDTH = 12;
    /** Many tracks end to end say nothing of a width: so many must pass side by side. */
    private static final double FEWEST_ABREAST = 5;

    private static final double LARGEST_ERROR = 0.25;
    private static final double LARGEST_ERROR_OF_FLOW = 0.5;

    static MeasuredVessel of(Vessel vessel, Heartbeat heartbeat, Units units, Grain grain) {
        CentreLine line = vessel.line();
        List<Station> stations = line.stations();
        int first = margin(vessel.from(), line);
        int last = stations.size() - 1 - margin(vessel.to(), line);
        List<Transit> core = vessel.transits().stream()
                .map(transit -> transit.within(first, last))
                .filter(transit -> transit.frames() > 0)
                .toList();
        List<Station> middle = stations.subList(first, last + 1);
        double abreast = middle.stream().mapToDouble(Station::tracks).average().orElseThrow();
        int tracks = vessel.trackIds().size();
        Pulse pulse = heartbeat.pulseOf(core.stream().map(MeasuredVessel::run).toList());
        Lumen lumen = new Lumen(core, stations, pulse.steadySpeeds());
        Winding winding = new Winding(vessel);
        boolean hasShape = tracks >= FEWEST_FOR_SHAPE;
        boolean hasSpeed = core.size() >= FEWEST_FOR_SPEED;
        boolean hasWidth = lumen.effectiveCount() >= FEWEST_FOR_WIDTH && abreast >= FEWEST_ABREAST;
        boolean isPair = hasWidth && CrossSection.hasTwoLanes(core, lumen.effectiveCount());
        Estimate diameter = lumen.diameter().onlyIf(hasWidth && !isPair).onlyWithin(LARGEST_ERROR);
        Estimate speed = lumen.speed().onlyIf(hasSpeed).onlyWithin(LARGEST_ERROR);

        Map<VesselQuantity, Estimate> numbers = new EnumMap<>(VesselQuantity.class);
        for (VesselQuantity quantity : VesselQuantity.values()) {
            Estimate estimate = switch (quantity) {
                case LENGTH -> winding.length().onlyIf(hasShape);
                case DIAMETER -> diameter;
                case SPEED -> speed;
                case PEAK_SPEED -> lumen.peakSpeed().onlyWithin(LARGEST_ERROR);
                case FLOW ->
                    lumen.flow().onlyIf(diameter.isKnown() && speed.isKnown()).onlyWithin(LARGEST_ERROR_OF_FLOW);
                case TORTUOSITY -> winding.tortuosity().onlyIf(hasShape).onlyWithin(LARGEST_ERROR);
                case SUM_OF_ANGLES -> winding.sumOfAngles().onlyIf(hasShape && abreast >= FEWEST_ABREAST);
                case PULSATILITY -> pulse.pulsatility();
                case RESISTIVITY -> pulse.resistivity();
            };
            numbers.put(quantity, estimate.times(quantity.scale(units, grain.pixels())));
        }
        double traced = middle.stream().mapToDouble(Station::radius).average().orElseThrow();
        return new MeasuredVessel(
                vessel, tracks, numbers, core, pulse, diameter.isKnown() ? diameter.value() / 2 : traced, isPair);
    }

    public Estimate get(VesselQuantity quantity) {
        return numbers.getOrDefault(quantity, Estimate.UNKNOWN);
    }

    public int number() {
        return vessel.number();
    }

    /** In stations: a diameter and a grain at a junction, but at most a quarter of the vessel. */
    private static int margin(Vessel.Node node, CentreLine line) {
        double share = node.isJunction() ? Math.min(0.25, (2 * node.radius() + 1) / line.length()) : 0;
        return (int) (share * line.stations().size());
    }

    private static SpeedRun run(Transit transit) {
        return new SpeedRun(
                transit.track().id(),
                transit.track().block(),
                transit.track().firstFrame() + transit.first(),
                transit.speed());
    }
}
