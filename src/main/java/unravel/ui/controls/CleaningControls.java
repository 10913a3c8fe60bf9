package unravel.ui.controls;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import unravel.settings.Cleaning;
import unravel.settings.PassBand;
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
    private static final double NYQUIST = 0.5;

    private final SettingsForm controls;

    private CleaningControls(SettingsForm controls) {
        this.controls = controls;
    }

    public static void addTo(SettingsForm controls) {
        CleaningControls section = new CleaningControls(controls);
        controls.form().heading("Cleaning");
        section.clutter();
        section.passBand();
        section.option(
                "dark-particles",
                "Dark particles on a bright ground",
                Cleaning::darkParticles,
                Cleaning::withDarkParticles);
        section.option("decibels", "Values are in dB", Cleaning::decibels, Cleaning::withDecibels);
    }

    private Cleaning cleaning() {
        return controls.settings().cleaning();
    }

    private void clutter() {
        ChoiceBox<String> mode = Form.choices("clutter", List.of(AUTOMATIC, NONE, FIXED), String::valueOf);
        mode.getStyleClass().add("narrow");
        controls.refresh(() -> mode.setValue(clutterMode()));
        mode.valueProperty().addListener((property, before, chosen) -> {
            if (!chosen.equals(clutterMode())) {
                Integer found = rankInEffect();
                Integer rank = switch (chosen) {
                    case NONE -> 0;
                    case FIXED -> found == null ? 1 : Math.max(1, found);
                    default -> null;
                };
                controls.edit(now -> now.withCleaning(now.cleaning().withClutterRank(rank)));
            }
        });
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

    private void option(
            String id, String name, Predicate<Cleaning> getter, BiFunction<Cleaning, Boolean, Cleaning> setter) {
        CheckBox box = new CheckBox(name);
        box.setId(id);
        controls.refresh(() -> box.setSelected(getter.test(cleaning())));
        box.setOnAction(
                event -> controls.edit(now -> now.withCleaning(setter.apply(now.cleaning(), box.isSelected()))));
        controls.form().add(box);
    }
}
