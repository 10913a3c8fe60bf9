package unravel.support;

/** How far a long computation has come. It writes here, and whoever shows a progress bar looks now and then. */
public final class Headway {
    private volatile String doing = "";
    private volatile double share;

    /** Begins a step, such as "Cleaning the frames", when that share of the whole, from 0 to 1, is done. */
    public void begin(String step, double done) {
        doing = step;
        reach(done);
    }

    /** The share never falls. */
    public synchronized void reach(double done) {
        share = Math.max(share, Math.min(1, done));
    }

    /** Empty before the first step. */
    public String doing() {
        return doing;
    }

    /** 0 while nothing is known. */
    public double share() {
        return share;
    }
}
