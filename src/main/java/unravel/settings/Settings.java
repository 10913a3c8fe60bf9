package unravel.settings;

import unravel.imaging.Calibration;

/**
 * Everything that decides a reconstruction, apart from the stack.
 *
 * @param calibration what the user entered; it takes precedence over the file's
 */
public record Settings(
        Model model,
        Overrides overrides,
        Cleaning cleaning,
        Selection selection,
        Calibration calibration,
        Steadying steadying) {
    public static final Settings DEFAULTS =
            new Settings(Model.DEFAULTS, Overrides.NONE, Cleaning.DEFAULTS, Selection.ALL, Calibration.UNKNOWN);

    /** With the default steadying. */
    public Settings(Model model, Overrides overrides, Cleaning cleaning, Selection selection, Calibration calibration) {
        this(model, overrides, cleaning, selection, calibration, Steadying.DEFAULTS);
    }

    public Settings withModel(Model value) {
        return new Settings(value, overrides, cleaning, selection, calibration, steadying);
    }

    public Settings withOverrides(Overrides value) {
        return new Settings(model, value, cleaning, selection, calibration, steadying);
    }

    public Settings withCleaning(Cleaning value) {
        return new Settings(model, overrides, value, selection, calibration, steadying);
    }

    public Settings withSelection(Selection value) {
        return new Settings(model, overrides, cleaning, value, calibration, steadying);
    }

    public Settings withCalibration(Calibration value) {
        return new Settings(model, overrides, cleaning, selection, value, steadying);
    }

    public Settings withSteadying(Steadying value) {
        return new Settings(model, overrides, cleaning, selection, calibration, value);
    }
}
