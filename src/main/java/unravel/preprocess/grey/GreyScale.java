package unravel.preprocess.grey;

/**
 * How a screen's grey levels stand for decibels.
 *
 * @param range the decibels from black to white
 * @param gamma the power of the grey map that bends them; 1 for none
 */
record GreyScale(double black, double white, double range, double gamma) {
    /** From 0 at black to 1 at white, in proportion to the decibels. */
    double straightened(double grey) {
        double share = Math.max(0, (grey - black) / (white - black));
        return gamma == 1 ? share : Math.pow(share, 1 / gamma);
    }

    /** White keeps its value. */
    double amplitude(double grey) {
        return white * Math.exp((straightened(grey) - 1) * range * Math.log(10) / 20);
    }

    GreyScale with(double newRange, double newGamma) {
        return new GreyScale(black, white, newRange, newGamma);
    }
}
