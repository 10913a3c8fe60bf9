package unravel.vessel.pulse;

/** A complex signal of one block, in bins of a few frames. Its angle is the beat's lead over a steady clock. */
record Phasors(double[] real, double[] imaginary) {
    /** Sums a signal over bins, after turning each frame back by a steady clock of that many cycles a frame. */
    static Phasors demodulated(float[] signal, double rate, int framesInBin) {
        int bins = (signal.length - 1) / framesInBin + 1;
        Phasors sums = new Phasors(new double[bins], new double[bins]);
        double turnCos = Math.cos(2 * Math.PI * rate);
        double turnSin = Math.sin(2 * Math.PI * rate);
        double cos = 1;
        double sin = 0;
        for (int frame = 0; frame < signal.length; frame++) {
            sums.real[frame / framesInBin] += signal[frame] * cos;
            sums.imaginary[frame / framesInBin] -= signal[frame] * sin;
            double nextCos = cos * turnCos - sin * turnSin;
            sin = sin * turnCos + cos * turnSin;
            cos = nextCos;
        }
        return sums;
    }

    int bins() {
        return real.length;
    }

    /** By a Gaussian with a standard deviation of so many bins. */
    Phasors smoothed(double sigma) {
        Phasors smooth = new Phasors(new double[bins()], new double[bins()]);
        int reach = (int) Math.min(bins() - 1, Math.ceil(3 * sigma));
        for (int offset = -reach; offset <= reach; offset++) {
            double weight = Math.exp(-0.5 * offset * offset / (sigma * sigma));
            for (int bin = Math.max(0, -offset); bin < Math.min(bins(), bins() - offset); bin++) {
                smooth.real[bin] += weight * real[bin + offset];
                smooth.imaginary[bin] += weight * imaginary[bin + offset];
            }
        }
        return smooth;
    }

    double size(int bin) {
        return Math.sqrt(real[bin] * real[bin] + imaginary[bin] * imaginary[bin]);
    }

    /** The part of another signal that points the way this one does; 0 where this one is empty. */
    double along(Phasors other, int bin) {
        double size = size(bin);
        return size == 0 ? 0 : (real[bin] * other.real[bin] + imaginary[bin] * other.imaginary[bin]) / size;
    }

    /** The angle from a bin to the next. */
    double turn(int bin) {
        return Math.atan2(
                imaginary[bin + 1] * real[bin] - real[bin + 1] * imaginary[bin],
                real[bin + 1] * real[bin] + imaginary[bin + 1] * imaginary[bin]);
    }

    /** At a place between the middles of the bins; NaN where there is no signal. */
    double angleAt(double place) {
        double clamped = Math.max(0, Math.min(bins() - 1, place));
        int bin = (int) clamped;
        int next = Math.min(bins() - 1, bin + 1);
        double x = real[bin] + (clamped - bin) * (real[next] - real[bin]);
        double y = imaginary[bin] + (clamped - bin) * (imaginary[next] - imaginary[bin]);
        return x == 0 && y == 0 ? Double.NaN : Math.atan2(y, x);
    }
}
