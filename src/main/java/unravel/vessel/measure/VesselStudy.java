package unravel.vessel.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import unravel.analysis.FieldOfView;
import unravel.analysis.Units;
import unravel.curve.Track;
import unravel.support.Notice;
import unravel.support.Workers;
import unravel.vessel.Estimate;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Transit;
import unravel.vessel.network.VesselNetwork;
import unravel.vessel.pulse.Heartbeat;

/** The vessels that some tracks run in, with their numbers and the heartbeat. It is equal only to itself. */
public final class VesselStudy {
    /** With fewer of the tracks' points in vessels than this, a network has too many holes to describe a region. */
    static final double LEAST_SHARE_IN_VESSELS = 0.5;

    private final List<Track> tracks;
    private final VesselNetwork network;
    private final Heartbeat heartbeat;
    private final List<MeasuredVessel> vessels;

    private VesselStudy(List<Track> tracks, VesselNetwork network, Heartbeat heartbeat, List<MeasuredVessel> vessels) {
        this.tracks = tracks;
        this.network = network;
        this.heartbeat = heartbeat;
        this.vessels = vessels;
    }

    /** The same on any number of threads. When stopped it throws a CancellationException. */
    public static VesselStudy of(List<Track> tracks, FieldOfView field, Grain grain, Workers workers) {
        VesselNetwork network = VesselNetwork.of(tracks, field, grain, workers.cancellation());
        Heartbeat heartbeat = Heartbeat.of(tracks, field.units(), workers.cancellation());
        MeasuredVessel[] vessels = new MeasuredVessel[network.vessels().size()];
        workers.forEach(vessels.length, index -> {
            workers.cancellation().throwIfRequested();
            vessels[index] = MeasuredVessel.of(network.vessels().get(index), heartbeat, field.units(), grain);
        });
        return new VesselStudy(tracks, network, heartbeat, List.of(vessels));
    }

    public List<Track> tracks() {
        return tracks;
    }

    public VesselNetwork network() {
        return network;
    }

    public Heartbeat heartbeat() {
        return heartbeat;
    }

    /** In the order of their numbers. */
    public List<MeasuredVessel> vessels() {
        return vessels;
    }

    public Optional<MeasuredVessel> vessel(int number) {
        return number >= 1 && number <= vessels.size() ? Optional.of(vessels.get(number - 1)) : Optional.empty();
    }

    public FieldOfView field() {
        return network.field();
    }

    public Grain grain() {
        return network.grain();
    }

    public Units units() {
        return field().units();
    }

    /** In Hz, or in cycles a frame when the frame rate is not known. */
    public Estimate heartRate() {
        return heartbeat.rate().times(1 / units().time());
    }

    public String heartRateUnit() {
        return units().seconds() ? "Hz" : "/frame";
    }

    /** Such as "8 vessels, 1 junction". */
    public String headline() {
        int junctions = network.junctions().size();
        return vessels.size()
                + (vessels.size() == 1 ? " vessel, " : " vessels, ")
                + junctions
                + (junctions == 1 ? " junction" : " junctions");
    }

    /** What the numbers lack, and why. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        long inVessels = network.vessels().stream()
                .flatMap(vessel -> vessel.transits().stream())
                .mapToLong(Transit::frames)
                .sum();
        long points = tracks.stream().mapToLong(Track::frameCount).sum();
        long unmeasured = vessels.stream()
                .filter(vessel -> !vessel.get(VesselQuantity.DIAMETER).isKnown() && !vessel.isPair())
                .count();
        long pairs = vessels.stream().filter(MeasuredVessel::isPair).count();
        if (vessels.isEmpty()) {
            notices.add(Notice.warning("No vessel was found: nowhere do enough tracks run together for long enough."));
        } else if (inVessels < LEAST_SHARE_IN_VESSELS * points) {
            notices.add(Notice.warning("Only " + 100 * inVessels / points + "% of the tracks' points lie in vessels, "
                    + "so the network is far from complete and its densities are left empty. Record for longer."));
        }
        if (unmeasured > 0) {
            notices.add(Notice.leftOut("No diameter or flow in " + unmeasured + " of " + vessels.size()
                    + " vessels, which have too few tracks or are thinner than the tracks' errors."));
        }
        if (pairs > 0) {
            notices.add(Notice.leftOut("No diameter or flow in " + pairs + " of " + vessels.size()
                    + " vessels whose bubbles keep to two lanes: each may be two vessels side by side."));
        }
        if (!heartbeat.absence().isEmpty()) {
            notices.add(Notice.leftOut(heartbeat.absence()));
        }
        return notices;
    }
}
