package unravel.cli;

import java.util.function.BiFunction;
import unravel.imaging.Calibration;
import unravel.io.open.SingleImage;
import unravel.io.project.SettingsFile;
import unravel.settings.Choice;
import unravel.settings.Cleaning;
import unravel.settings.CurveKind;
import unravel.settings.Mask;
import unravel.settings.MassModel;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.Overrides;
import unravel.settings.Polarity;
import unravel.settings.Preset;
import unravel.settings.Selection;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.settings.Weight;
import unravel.support.Numbers;

/** The flags that make up the settings. A settings file comes first, then a preset, then every other flag. */
final class SettingsFlags {
    private final Flags<Settings> flags = new Flags<>();

    private SettingsFlags() {
        flags.section("Starting point");
        flags.add(
                "--settings",
                "FILE",
                "Settings saved by the window. Other flags override them.",
                (settings, text) -> SettingsFile.read(Values.path(text)));
    }

    static Flags<Settings> all() {
        SettingsFlags table = new SettingsFlags();
        table.model();
        table.recording();
        return table.flags;
    }

    /** Those that bear on what is measured in a stack. */
    static Flags<Settings> withoutModel() {
        SettingsFlags table = new SettingsFlags();
        table.recording();
        return table.flags;
    }

    private void model() {
        Model defaults = Model.DEFAULTS;
        model(
                "--preset",
                "NAME",
                "Sets the whole model: " + Values.keys(Preset.values()) + ".",
                (model, text) -> Values.choice(Preset.values(), text).model());
        flags.section("Model");
        choice("--curve", "How curves are drawn", CurveKind.values(), defaults.curve(), Model::withCurve);
        choice("--metric", "What motion costs", Metric.values(), defaults.metric(), Model::withMetric);
        choice("--mass", "Whether brightness may change", MassModel.values(), defaults.mass(), Model::withMass);
        choice("--span", "Whether sources come and go", SpanModel.values(), defaults.span(), Model::withSpan);
        model(
                "--node-spacing",
                "FRAMES",
                "Frames between control points. Default: chosen from the speed.",
                (model, text) -> model.withNodeSpacing(Values.integer(text)));
        model(
                "--longest-gap",
                "FRAMES",
                "The most frames in a row that a track may bridge unseen. Default: " + defaults.longestGap() + ".",
                (model, text) -> model.withLongestGap(Values.integer(text)));
        for (Weight weight : Weight.values()) {
            model(
                    "--" + weight.key(),
                    "NUMBER",
                    weight.label() + ", usually " + Numbers.format(weight.minimum()) + " to "
                            + Numbers.format(weight.maximum()) + ". Default: " + Numbers.format(weight.defaultValue())
                            + ". " + weight.advice(),
                    (model, text) -> model.withWeights(model.weights().with(weight, Values.number(text))));
        }
    }

    private void recording() {
        flags.section("Estimated from the stack unless given");
        override(
                "--psf-sigma",
                "S|SX,SY",
                "The PSF's standard deviation in pixels. With decimal commas, write both widths as in 1,5x1,2.",
                (overrides, text) -> overrides.withPsfSigma(Values.psfSigma(text)));
        override(
                "--psf",
                "FILE",
                "A measured PSF: one real or complex image on the stack's pixel grid, in TIFF, NumPy or MAT; or none.",
                (overrides, text) ->
                        overrides.withPsf(text.equals("none") ? null : SingleImage.psf(Values.path(text))));
        override(
                "--max-speed",
                "SPEED",
                "The highest speed searched for, in pixels per frame or with a unit: 80mm/s.",
                (overrides, text) -> overrides.withMaxSpeed(Values.speedLimit(text)));
        override(
                "--noise",
                "LEVEL",
                "The noise's standard deviation as a fit of the PSF meets it, in the file's units.",
                (overrides, text) -> overrides.withNoise(Values.number(text)));
        override(
                "--background",
                "LEVEL",
                "A constant background, in the file's units.",
                (overrides, text) -> overrides.withBackground(Values.number(text)));
        cleaning();
        SteadyingFlags.addTo(flags);
        selection();
        calibration();
    }

    private void cleaning() {
        flags.section("Cleaning");
        cleaning(
                "--clutter",
                "RANK",
                "auto (the default: filter if there is tissue), none, or the number of singular vectors to remove.",
                (cleaning, text) -> cleaning.withClutterRank(Values.clutterRank(text)));
        cleaning(
                "--band-pass",
                "LOW-HIGH",
                "The temporal frequencies to keep: 50-250Hz, or 0.05-0.25 in cycles per frame.",
                (cleaning, text) -> cleaning.withPassBand(Values.passBand(text)));
        flags.addSwitch(
                "--dark",
                "The particles are darker than their ground. Default: decided from the frames.",
                settings -> settings.withCleaning(settings.cleaning().withDarkParticles(true)));
        flags.addSwitch(
                "--bright",
                "The particles are brighter than their ground.",
                settings -> settings.withCleaning(settings.cleaning().withPolarity(Polarity.BRIGHT)));
        flags.addSwitch(
                "--decibels",
                "The values themselves are decibels. For grey levels, see --dynamic-range.",
                settings -> settings.withCleaning(settings.cleaning().withDecibels(true)));
        cleaning(
                "--dynamic-range",
                "DB",
                "The decibels from black to white of log-compressed frames, or linear. Default: auto, from the noise.",
                (cleaning, text) -> cleaning.withDynamicRange(Values.dynamicRange(text)));
        flags.section("Pixels to use (in the whole stack's coordinates)");
        mask(
                "--keep",
                "POLYGONS",
                "Only what lies in these: X,Y of each corner, as in 5,5,60,5,30,40. Join several with /; or none.",
                (mask, text) -> mask.withKeep(Values.polygons(text)));
        mask(
                "--leave-out",
                "POLYGONS",
                "Nothing that lies in these.",
                (mask, text) -> mask.withLeaveOut(Values.polygons(text)));
        mask(
                "--mask",
                "FILE",
                "An image of the frames' size, zero where pixels are left out; or none.",
                (mask, text) -> mask.withImage(text.equals("none") ? null : SingleImage.mask(Values.path(text))));
        flags.addSwitch(
                "--no-automatic-mask",
                "Keeps what looks like hot pixels, text, padding or empty frames.",
                settings -> settings.withCleaning(
                        settings.cleaning().withMask(settings.cleaning().mask().withAutomatic(false))));
    }

    private void mask(String name, String label, String help, BiFunction<Mask, String, Mask> change) {
        cleaning(name, label, help, (cleaning, text) -> cleaning.withMask(change.apply(cleaning.mask(), text)));
    }

    private void selection() {
        flags.section("Part of each stack (tracks keep the whole stack's coordinates)");
        flags.add(
                "--crop",
                "X,Y,W,H",
                "A region: its first column and row, from 0, then its width and height; or all.",
                (settings, text) -> settings.withSelection(new Selection(
                        text.equals("all") ? null : Values.region(text),
                        settings.selection().frames())));
        flags.add(
                "--frames",
                "FIRST-LAST",
                "A range of frames, from 0, with both ends included; or all.",
                (settings, text) -> settings.withSelection(
                        new Selection(settings.selection().region(), text.equals("all") ? null : Values.frames(text))));
    }

    private void calibration() {
        flags.section("Calibration (replaces the file's)");
        flags.add(
                "--pixel-size",
                "SIZE",
                "With its unit: 50um, or 0.1x0.05mm for width and height.",
                (settings, text) -> calibrated(settings, new Calibration(Values.pixelSize(text), null, null)));
        flags.add(
                "--frame-rate",
                "HZ",
                "Frames per second.",
                (settings, text) -> calibrated(settings, new Calibration(null, Values.frequency(text), null)));
        flags.add(
                "--wavelength",
                "LENGTH",
                "The ultrasound's wavelength with its unit: 98.6um.",
                (settings, text) -> calibrated(settings, new Calibration(null, null, Values.length(text))));
    }

    private static Settings calibrated(Settings settings, Calibration part) {
        return settings.withCalibration(part.orElse(settings.calibration()));
    }

    private <T extends Choice> void choice(
            String name, String help, T[] choices, T byDefault, BiFunction<Model, T, Model> change) {
        model(
                name,
                "NAME",
                help + ": " + Values.keys(choices) + ". Default: " + byDefault.key() + ".",
                (model, text) -> change.apply(model, Values.choice(choices, text)));
    }

    private void model(String name, String label, String help, BiFunction<Model, String, Model> change) {
        flags.add(name, label, help, (settings, text) -> settings.withModel(change.apply(settings.model(), text)));
    }

    private void override(String name, String label, String help, BiFunction<Overrides, String, Overrides> change) {
        flags.add(
                name,
                label,
                help,
                (settings, text) -> settings.withOverrides(change.apply(settings.overrides(), text)));
    }

    private void cleaning(String name, String label, String help, BiFunction<Cleaning, String, Cleaning> change) {
        flags.add(
                name, label, help, (settings, text) -> settings.withCleaning(change.apply(settings.cleaning(), text)));
    }
}
