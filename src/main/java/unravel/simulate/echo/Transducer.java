package unravel.simulate.echo;

/**
 * A straight array, centred above the field, and the way in which it is driven.
 *
 * @param standOff from the array to the first row
 * @param pulsePeriods the length of a typical echo, at half its height
 * @param aberration the root mean square of the delays that a skull or a layer of fat adds along the array, in periods
 */
public record Transducer(Kind kind, double standOff, double pulsePeriods, double aberration) {
    public static final Transducer PLANE_WAVES = new Transducer(Kind.LINEAR, 30, 3.5, 0);
    public static final Transducer SECTOR = new Transducer(Kind.SECTOR, 14, 2.5, 0);

    /** What is sent, and from how long an array. */
    public enum Kind {
        /** Five tilted plane waves, from an array as wide as the field. */
        LINEAR,
        /** One diverging wave, from a short array. */
        SECTOR
    }

    public Transducer {
        if (!(standOff >= 10 && pulsePeriods >= 1 && aberration >= 0)) {
            throw new IllegalArgumentException("The transducer is out of range.");
        }
    }

    public Transducer withPulsePeriods(double value) {
        return new Transducer(kind, standOff, value, aberration);
    }

    public Transducer withAberration(double value) {
        return new Transducer(kind, standOff, pulsePeriods, value);
    }
}
