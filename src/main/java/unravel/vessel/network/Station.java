package unravel.vessel.network;

/**
 * A cross-section of a bundle of tracks. Lengths are in grains.
 *
 * @param spread the standard deviation of the places where tracks cross it
 * @param fan the standard deviation of their headings
 * @param tracks how many cross it; 0 where a gap or a junction was bridged
 */
public record Station(double x, double y, double heading, double spread, double fan, double tracks) {
    /** The distance from one to the next. */
    static final double STEP = 0.5;

    /** In laminar flow, the crossings of a round tube have a standard deviation of its radius over √6. */
    public double radius() {
        return Math.sqrt(6) * spread;
    }

    /** How far a point lies downstream of this cross-section. */
    double ahead(double pointX, double pointY) {
        return (pointX - x) * Math.cos(heading) + (pointY - y) * Math.sin(heading);
    }

    double distance(Station other) {
        double across = other.x - x;
        double down = other.y - y;
        return Math.sqrt(across * across + down * down);
    }

    Station movedTo(double newX, double newY) {
        return new Station(newX, newY, heading, spread, fan, tracks);
    }

    Station advanced(double distance) {
        return movedTo(x + distance * Math.cos(heading), y + distance * Math.sin(heading));
    }

    Station withoutTracks() {
        return new Station(x, y, heading, spread, fan, 0);
    }

    Station towards(Station other, double share) {
        return new Station(
                x + share * (other.x - x),
                y + share * (other.y - y),
                Angles.between(heading, other.heading, share),
                spread + share * (other.spread - spread),
                fan + share * (other.fan - fan),
                tracks + share * (other.tracks - tracks));
    }
}
