package unravel.ui.controls;

import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import unravel.settings.Cleaning;
import unravel.settings.DynamicRange;
import unravel.settings.Mask;
import unravel.settings.PassBand;
import unravel.settings.Polarity;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.ui.kit.Form;
import unravel.ui.kit.NumberField;
import unravel.ui.model.Block;

/** The controls of {@link Cleaning}. */
public final class CleaningControls {
    private static final String AUTOMATIC = "Automatic";
    private static final String NONE = "None";
    private static final String FIXED = "Fixed rank";
    private static final String LINEAR = "Linear";
    private static final String COMPRESSED = "Logarithmic";
    private static final String DECIBELS = "Values in dB";
    private static final double USUAL_RANGE = 50;
    private static final double NYQUIST = 0.5;

    private final SettingsForm controls;

    private CleaningControls(SettingsForm controls) {
        this.controls = controls;
    }

    public static void addTo(SettingsForm controls) {
        CleaningControls section = new CleaningControls(controls);
        controls.fold("Cleaning", now -> now.cleaning().withMask(Mask.DEFAULTS));
        section.clutter();
        section.passBand();
        section.polarity();
        section.greyLevels();
    }

    private Cleaning cleaning() {
        return controls.settings().cleaning();
    }

    private void clutter() {
        ChoiceBox<String> mode = Form.choices("clutter", List.of(AUTOMATIC, NONE, FIXED), String::valueOf);
        choice(
                mode,
                this::clutterMode,
                (cleaning, chosen) -> cleaning.withClutterRank(
                        switch (chosen) {
                            case NONE -> Integer.valueOf(0);
                            case FIXED -> Integer.valueOf(Math.max(1, Objects.requireNonNullElse(rankInEffect(), 1)));
                            default -> null;
                        }));
        controls.form()
                .row(
                        "Clutter filter",
                        "Removes tissue, which lies in the first singular vectors of the stack. "
                                + "Automatic leaves a stack without tissue alone.",
                        mode);
        NumberField rank = controls.number(
                "clutter-rank",
                (now, typed) -> now.withCleaning(now.cleaning().withClutterRank(NumberField.whole(typed))),
                field -> {
                    field.show(cleaning().clutterRank());
                    field.suggest(rankInEffect(), "auto");
                });
        controls.form().row("Vectors removed", "Raise it if tissue remains; lower it if slow bubbles vanish.", rank);
    }

    private String clutterMode() {
        Integer rank = cleaning().clutterRank();
        return rank == null ? AUTOMATIC : rank == 0 ? NONE : FIXED;
    }

    private @Nullable Integer rankInEffect() {
        Block block = controls.context().prepared.block().get();
        return block == null ? null : block.prepared().cleaned().clutterRank();
    }

    private void passBand() {
        NumberField low = controls.number("band-low", (now, typed) -> withBand(now, typed, band().high()), field -> {
            field.show(band().low() == 0 ? null : band().low());
            field.suggest(0, "");
        });
        NumberField high = controls.number("band-high", (now, typed) -> withBand(now, band().low(), typed), field -> {
            field.show(band().high() == highest() ? null : band().high());
            field.suggest(highest(), "");
        });
        Label name = controls.form()
                .row(
                        "",
                        "Keeps only these temporal frequencies, in Hz or in cycles per frame. "
                                + "Leave both empty to keep them all.",
                        low,
                        high);
        controls.refresh(() -> name.setText(inHertz() ? "Pass band (Hz)" : "Band (1/frame)"));
    }

    private @Nullable Double frameRate() {
        return controls.context().document.calibration().getValue().frameRateHz();
    }

    private boolean inHertz() {
        PassBand band = cleaning().passBand();
        return band != null ? band.hertz() : frameRate() != null;
    }

    private double highest() {
        Double rate = frameRate();
        return inHertz() ? (rate == null ? Double.MAX_VALUE : NYQUIST * rate) : NYQUIST;
    }

    private PassBand band() {
        PassBand band = cleaning().passBand();
        return band != null ? band : new PassBand(0, highest(), inHertz());
    }

    private Settings withBand(Settings settings, @Nullable Double low, @Nullable Double high) {
        PassBand band = new PassBand(low == null ? 0 : low, high == null ? highest() : high, inHertz());
        if (band.high() > highest()) {
            throw new InputException("The pass band cannot go above half the frame rate.");
        }
        boolean everything = band.low() == 0 && band.high() == highest();
        return settings.withCleaning(settings.cleaning().withPassBand(everything ? null : band));
    }

    private void polarity() {
        ChoiceBox<Polarity> box =
                Form.choices("polarity", List.of(Polarity.values()), option -> option == null ? "" : option.label());
        choice(box, () -> cleaning().polarity(), Cleaning::withPolarity);
        controls.form().row("Particles", "Whether they are brighter or darker than their ground.", box);
    }

    private void greyLevels() {
        ChoiceBox<String> mode =
                Form.choices("grey-levels", List.of(AUTOMATIC, LINEAR, COMPRESSED, DECIBELS), String::valueOf);
        choice(
                mode,
                this::greyMode,
                (cleaning, chosen) -> cleaning.withDecibels(chosen.equals(DECIBELS))
                        .withDynamicRange(
                                switch (chosen) {
                                    case LINEAR -> DynamicRange.LINEAR;
                                    case COMPRESSED ->
                                        new DynamicRange(
                                                Math.rint(Objects.requireNonNullElse(rangeInEffect(), USUAL_RANGE)));
                                    default -> null;
                                }));
        controls.form()
                .row(
                        "Grey levels",
                        "A scanner's screen shows logarithms, which are undone before the fit. Automatic tells from the noise.",
                        mode);
        NumberField range = controls.number(
                "dynamic-range",
                (now, typed) -> now.withCleaning(now.cleaning()
                        .withDecibels(false)
                        .withDynamicRange(typed == null ? null : new DynamicRange(typed))),
                field -> {
                    DynamicRange given = cleaning().dynamicRange();
                    field.show(given == null || given.isLinear() ? null : given.decibels());
                    field.suggest(rangeInEffect(), "none");
                });
        controls.form()
                .row(
                        "Dynamic range (dB)",
                        "The decibels from black to white of log-compressed frames, as the scanner states them.",
                        range);
    }

    private String greyMode() {
        DynamicRange range = cleaning().dynamicRange();
        if (range != null && !range.isLinear()) {
            return COMPRESSED;
        }
        return cleaning().decibels() ? DECIBELS : range == null ? AUTOMATIC : LINEAR;
    }

    private @Nullable Double rangeInEffect() {
        Block block = controls.context().prepared.block().get();
        DynamicRange range = block == null ? null : block.prepared().cleaned().dynamicRange();
        return range == null ? null : range.decibels();
    }

    private <T> void choice(ChoiceBox<T> box, Supplier<T> inEffect, BiFunction<Cleaning, T, Cleaning> change) {
        box.getStyleClass().add("narrow");
        controls.refresh(() -> box.setValue(inEffect.get()));
        box.valueProperty().addListener((property, before, chosen) -> {
            if (!chosen.equals(inEffect.get())) {
                controls.edit(now -> now.withCleaning(change.apply(now.cleaning(), chosen)));
            }
        });
    }
}
