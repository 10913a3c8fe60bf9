package unravel.curve;

/** A position and a mass in each frame of a span: what a curve is drawn through, or what it was sampled to. */
public record Sketch(int first, double[] x, double[] y, double[] mass) {
    /** Frames over which a velocity is measured, where a sketch is continued or bridged. */
    private static final int BASELINE = 3;

    public static Sketch blank(int first, int last) {
        int count = last - first + 1;
        return new Sketch(first, new double[count], new double[count], new double[count]);
    }

    /** Follows {@code head} up to one frame and {@code tail} from a later one, with a cubic between them. */
    public static Sketch bridging(Sketch head, int leave, Sketch tail, int arrive) {
        Sketch joined = blank(head.first, tail.last());
        joined.copy(head, head.first, leave);
        joined.copy(tail, arrive, tail.last());
        int gap = arrive - leave;
        int i = leave - head.first;
        int j = arrive - tail.first;
        for (int step = 1; step < gap; step++) {
            double s = (double) step / gap;
            joined.x[i + step] = hermite(s, head.x[i], gap * before(head.x, i), tail.x[j], gap * after(tail.x, j));
            joined.y[i + step] = hermite(s, head.y[i], gap * before(head.y, i), tail.y[j], gap * after(tail.y, j));
            joined.mass[i + step] = (1 - s) * head.mass[i] + s * tail.mass[j];
        }
        return joined;
    }

    private static double hermite(double s, double start, double startRate, double end, double endRate) {
        return start + s * s * (3 - 2 * s) * (end - start) + s * (1 - s) * ((1 - s) * startRate - s * endRate);
    }

    private static double before(double[] values, int index) {
        return slope(values, Math.max(0, index - BASELINE));
    }

    private static double after(double[] values, int index) {
        return slope(values, Math.max(0, Math.min(index, values.length - 1 - BASELINE)));
    }

    private static double slope(double[] values, int from) {
        int to = Math.min(values.length - 1, from + BASELINE);
        return to == from ? 0 : (values[to] - values[from]) / (to - from);
    }

    public int last() {
        return first + x.length - 1;
    }

    public int length() {
        return x.length;
    }

    public boolean covers(int frame) {
        return frame >= first && frame <= last();
    }

    /** Beyond the span, the sketch goes straight on. */
    public double xAt(int frame) {
        return continued(x, frame - first);
    }

    public double yAt(int frame) {
        return continued(y, frame - first);
    }

    public double massAt(int frame) {
        return mass[Math.max(0, Math.min(mass.length - 1, frame - first))];
    }

    public double vxAt(int frame) {
        return (xAt(frame + 1) - xAt(frame - 1)) / 2;
    }

    public double vyAt(int frame) {
        return (yAt(frame + 1) - yAt(frame - 1)) / 2;
    }

    public double meanMass() {
        double sum = 0;
        for (double value : mass) {
            sum += value;
        }
        return sum / mass.length;
    }

    public double distanceTo(Sketch other, int frame) {
        double dx = xAt(frame) - other.xAt(frame);
        double dy = yAt(frame) - other.yAt(frame);
        return Math.sqrt(dx * dx + dy * dy);
    }

    /** The sketch cut or continued to another span. */
    public Sketch over(int from, int to) {
        Sketch result = blank(from, to);
        result.copy(this, from, to);
        return result;
    }

    /** Overwrites some frames, while this sketch is being made. */
    private void copy(Sketch source, int from, int to) {
        for (int frame = from; frame <= to; frame++) {
            set(frame, source.xAt(frame), source.yAt(frame), source.massAt(frame));
        }
    }

    public void set(int frame, double newX, double newY, double newMass) {
        x[frame - first] = newX;
        y[frame - first] = newY;
        mass[frame - first] = newMass;
    }

    private static double continued(double[] values, int index) {
        int end = values.length - 1;
        if (index < 0) {
            return values[0] + index * after(values, 0);
        }
        return index > end ? values[end] + (index - end) * before(values, end) : values[index];
    }
}
