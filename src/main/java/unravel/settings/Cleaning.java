package unravel.settings;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * What is done to the frames before anything is fitted.
 *
 * @param clutterRank singular vectors to remove; 0 for none, null to decide from the stack
 * @param decibels the values themselves are 20 log10 of amplitudes
 * @param dynamicRange that of grey levels which are log-compressed; null to decide from the stack
 */
public record Cleaning(
        @Nullable Integer clutterRank,
        @Nullable PassBand passBand,
        Polarity polarity,
        boolean decibels,
        @Nullable DynamicRange dynamicRange,
        Mask mask) {
    public static final Cleaning DEFAULTS = new Cleaning(null, null, false, false);

    public Cleaning {
        if (clutterRank != null && clutterRank < 0) {
            throw new InputException("The clutter rank cannot be negative, as " + clutterRank + " is.");
        }
    }

    /** With no mask of the user's, and all else decided from the stack. */
    public Cleaning(
            @Nullable Integer clutterRank, @Nullable PassBand passBand, boolean darkParticles, boolean decibels) {
        this(clutterRank, passBand, darkParticles ? Polarity.DARK : Polarity.AUTO, decibels, null, Mask.DEFAULTS);
    }

    /** Whether the particles are said to be darker than their ground. */
    public boolean darkParticles() {
        return polarity == Polarity.DARK;
    }

    /** False leaves it to be decided from the stack. */
    public Cleaning withDarkParticles(boolean value) {
        return withPolarity(value ? Polarity.DARK : Polarity.AUTO);
    }

    public Cleaning withClutterRank(@Nullable Integer value) {
        return new Cleaning(value, passBand, polarity, decibels, dynamicRange, mask);
    }

    public Cleaning withPassBand(@Nullable PassBand value) {
        return new Cleaning(clutterRank, value, polarity, decibels, dynamicRange, mask);
    }

    public Cleaning withPolarity(Polarity value) {
        return new Cleaning(clutterRank, passBand, value, decibels, dynamicRange, mask);
    }

    public Cleaning withDecibels(boolean value) {
        return new Cleaning(clutterRank, passBand, polarity, value, dynamicRange, mask);
    }

    public Cleaning withDynamicRange(@Nullable DynamicRange value) {
        return new Cleaning(clutterRank, passBand, polarity, decibels, value, mask);
    }

    public Cleaning withMask(Mask value) {
        return new Cleaning(clutterRank, passBand, polarity, decibels, dynamicRange, value);
    }
}
