package unravel.settings;

import unravel.support.InputException;

/** The temporal frequencies that are kept, in Hz when {@code hertz}, otherwise in cycles per frame. */
public record PassBand(double low, double high, boolean hertz) {
    public PassBand {
        if (!(low >= 0 && high > low && Double.isFinite(high))) {
            throw new InputException(
                    "A pass band runs from 0 or more to a higher frequency, not from " + low + " to " + high + ".");
        }
    }
}
