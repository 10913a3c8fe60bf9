package unravel.solver.state;

import java.util.List;
import unravel.solver.energy.NodeRange;
import unravel.solver.energy.Source;

/**
 * Sources to put in place of others. Outside the range the two sets cast the same light.
 *
 * @param regulariserChange what it does to the energy, apart from the data term
 * @param rewires whether it changes which stretches belong together
 * @param noticeable a smaller fall of the energy gives no reason to try the moves around it again
 */
public record Proposal(
        List<Source> removed,
        List<Source> added,
        NodeRange range,
        double regulariserChange,
        boolean rewires,
        double noticeable) {

    /** One that is made even if it raises the energy by so much. */
    public Proposal allowing(double rise) {
        return new Proposal(removed, added, range, regulariserChange - rise, rewires, noticeable);
    }
}
