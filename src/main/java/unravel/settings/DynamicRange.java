package unravel.settings;

import unravel.support.InputException;

/** The decibels from black to white of log-compressed frames; 0 stands for frames that are linear. */
public record DynamicRange(double decibels) {
    public static final DynamicRange LINEAR = new DynamicRange(0);

    private static final int LEAST = 5;
    private static final int MOST = 150;

    public DynamicRange {
        if (decibels != 0 && !(decibels >= LEAST && decibels <= MOST)) {
            throw new InputException("The dynamic range must be from " + LEAST + " to " + MOST + " dB, or linear, not "
                    + decibels + ".");
        }
    }

    public boolean isLinear() {
        return decibels == 0;
    }
}
