package unravel.vessel.network;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A vessel from one junction or end to the next.
 *
 * @param number from 1, the vessel with most transits first
 * @param from where its blood comes from
 */
public record Vessel(int number, Node from, Node to, CentreLine line, List<Transit> transits) {
    /**
     * A junction, or an end beyond which the vessel was not seen. Lengths are in grains.
     *
     * @param number from 1
     * @param radius that of the widest vessel that meets there
     */
    public record Node(int number, double x, double y, double radius, boolean isJunction) {}

    public Set<Integer> trackIds() {
        return transits.stream().map(transit -> transit.track().id()).collect(Collectors.toUnmodifiableSet());
    }
}
