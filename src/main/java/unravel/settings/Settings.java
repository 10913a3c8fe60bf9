package unravel.settings;

import unravel.imaging.Calibration;

/**
 * Everything that decides a reconstruction, apart from the stack.
 *
 * @param calibration what the user entered; it takes precedence over the file's
 */
public record Settings(
        Model model, Overrides overrides, Cleaning cleaning, Selection selection, Calibration calibration) {
    public static final Settings DEFAULTS =
            new Settings(Model.DEFAULTS, Overrides.NONE, Cleaning.DEFAULTS, Selection.ALL, Calibration.UNKNOWN);

    public Settings withModel(Model value) {
        return new Settings(value, overrides, cleaning, selection, calibration);
    }

    public Settings withOverrides(Overrides value) {
        return new Settings(model, value, cleaning, selection, calibration);
    }

    public Settings withCleaning(Cleaning value) {
        return new Settings(model, overrides, value, selection, calibration);
    }

    public Settings withSelection(Selection value) {
        return new Settings(model, overrides, cleaning, value, calibration);
    }

    public Settings withCalibration(Calibration value) {
        return new Settings(model, overrides, cleaning, selection, value);
    }
}
