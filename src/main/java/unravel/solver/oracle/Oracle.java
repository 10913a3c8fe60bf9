package unravel.solver.oracle;

/** The search for new curves. */
public interface Oracle {
    /**
     * Adds, strongest first, each curve that it finds with a certificate above 1 against the residual of that moment.
     *
     * @return how many it added
     */
    int addCurves();

    /** False when the latest search left some curves for the next. */
    default boolean isExhausted() {
        return true;
    }

    /** The best certificate of the latest search. */
    double certificate();
}
