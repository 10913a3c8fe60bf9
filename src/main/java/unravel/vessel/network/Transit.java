package unravel.vessel.network;

import java.util.Arrays;
import unravel.curve.Track;

/**
 * The frames that one track spends in one vessel. Lengths are in grains. The arrays are shared: do not write to them.
 *
 * @param track held still
 * @param first the sample of the track at which the arrays begin
 * @param station the nearest station of the centre line
 * @param offset the distance from the centre line, positive on the right of the flow as the image shows it
 * @param speed along the centre line, in a frame
 * @param drift the speed at right angles to it
 */
public record Transit(Track track, int first, int[] station, float[] offset, float[] speed, float[] drift) {
    public int frames() {
        return station.length;
    }

    /** Without the frames at either end that lie outside a range of stations. */
    public Transit within(int firstStation, int lastStation) {
        int from = 0;
        int to = frames();
        while (from < to && (station[from] < firstStation || station[from] > lastStation)) {
            from++;
        }
        while (from < to && (station[to - 1] < firstStation || station[to - 1] > lastStation)) {
            to--;
        }
        return to - from == frames() ? this : part(from, to);
    }

    Transit part(int from, int to) {
        return new Transit(
                track,
                first + from,
                Arrays.copyOfRange(station, from, to),
                Arrays.copyOfRange(offset, from, to),
                Arrays.copyOfRange(speed, from, to),
                Arrays.copyOfRange(drift, from, to));
    }
}
