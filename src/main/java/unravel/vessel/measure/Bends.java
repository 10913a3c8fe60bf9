package unravel.vessel.measure;

import java.util.ArrayList;
import java.util.List;

/** Divides a line into bends, each of which turns one way. Headings are in radians, and not wrapped. */
final class Bends {
    private Bends() {}

    /** The stations at which bends begin and end. Turning back by less than {@code least} does not end a bend. */
    static List<Integer> ends(double[] headings, double least) {
        List<Integer> ends = new ArrayList<>();
        int lowest = 0;
        int highest = 0;
        int direction = 0;
        for (int at = 1; at < headings.length; at++) {
            lowest = headings[at] < headings[lowest] ? at : lowest;
            highest = headings[at] > headings[highest] ? at : highest;
            if (direction <= 0 && headings[at] - headings[lowest] > least) {
                ends.add(lowest);
                highest = at;
                direction = 1;
            } else if (direction >= 0 && headings[highest] - headings[at] > least) {
                ends.add(highest);
                lowest = at;
                direction = -1;
            }
        }
        if (direction != 0) {
            ends.add(direction > 0 ? highest : lowest);
        }
        return ends;
    }

    static double sum(double[] headings, List<Integer> ends) {
        double sum = 0;
        for (int i = 1; i < ends.size(); i++) {
            sum += Math.abs(headings[ends.get(i)] - headings[ends.get(i - 1)]);
        }
        return sum;
    }
}
