package unravel.analysis;

import unravel.settings.Choice;

/** What a map's pixels hold. */
public enum MapKind implements Choice {
    /** How many tracks pass through a width of one map pixel, at right angles to their flow. */
    DENSITY("Density"),
    /** Their mean speed; NaN where there is none. */
    SPEED("Speed"),
    /** Their number, positive where they move up the image on average and negative where down. */
    FLOW("Up and down flow"),
    /** Their mean true heading in degrees, from +x towards +y, between -180 and 180; NaN where there is none. */
    DIRECTION("Heading"),
    /** The power of what changes in the cleaned frames, in dB below the strongest pixel. It needs no tracks. */
    DOPPLER("Power Doppler");

    private final String label;

    MapKind(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }
}
