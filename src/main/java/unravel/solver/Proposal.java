package unravel.solver;

import java.util.List;

/**
 * Sources to put in place of others. Outside the window the two sets cast the same light.
 *
 * @param regulariserChange what it does to the energy, apart from the data term
 * @param rewires whether it changes which stretches belong together
 * @param noticeable a smaller fall of the energy gives no reason to try the moves around it again
 */
record Proposal(
        List<Source> removed,
        List<Source> added,
        Window window,
        double regulariserChange,
        boolean rewires,
        double noticeable) {}
