package unravel.settings;

import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * What is done to the frames before anything is fitted.
 *
 * @param clutterRank singular vectors to remove; 0 for none, null to decide from the stack
 * @param darkParticles the particles are darker than their ground
 * @param decibels the values are log-compressed amplitudes, 20 log10
 */
public record Cleaning(
        @Nullable Integer clutterRank, @Nullable PassBand passBand, boolean darkParticles, boolean decibels) {
    public static final Cleaning DEFAULTS = new Cleaning(null, null, false, false);

    public Cleaning {
        if (clutterRank != null && clutterRank < 0) {
            throw new InputException("The clutter rank cannot be negative, as " + clutterRank + " is.");
        }
    }

    public Cleaning withClutterRank(@Nullable Integer value) {
        return new Cleaning(value, passBand, darkParticles, decibels);
    }

    public Cleaning withPassBand(@Nullable PassBand value) {
        return new Cleaning(clutterRank, value, darkParticles, decibels);
    }

    public Cleaning withDarkParticles(boolean value) {
        return new Cleaning(clutterRank, passBand, value, decibels);
    }

    public Cleaning withDecibels(boolean value) {
        return new Cleaning(clutterRank, passBand, darkParticles, value);
    }
}
