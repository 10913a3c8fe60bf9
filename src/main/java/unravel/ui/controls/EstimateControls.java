package unravel.ui.controls;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import javafx.scene.control.Label;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.io.open.SingleImage;
import unravel.preprocess.Estimates;
import unravel.settings.Overrides;
import unravel.settings.PsfSigma;
import unravel.settings.SpeedLimit;
import unravel.ui.kit.Form;
import unravel.ui.kit.NumberField;

/** Shows what was estimated, greyed, in fields where a typed value replaces it. */
public final class EstimateControls {
    private static final String REPLACE = " Type a value to replace the estimate, or clear it to have that back.";

    private final SettingsForm controls;

    private EstimateControls(SettingsForm controls) {
        this.controls = controls;
    }

    public static void addTo(SettingsForm controls) {
        EstimateControls section = new EstimateControls(controls);
        Form form = controls.form();
        form.heading("Estimated (type to override)");
        form.row(
                "PSF σ x, y (px)",
                "The standard deviation of a bubble's image, across and in depth." + REPLACE,
                section.psf("psf-x", true),
                section.psf("psf-y", false));
        controls.imageFile(
                "psf-file",
                "Measured PSF",
                "One real or complex image of a point source, on the stack's pixel grid. It replaces the PSF that is learnt.",
                SingleImage::psf,
                now -> now.overrides().psf(),
                (now, psf) -> now.withOverrides(now.overrides().withPsf(psf)));
        form.row(
                "Noise",
                "The standard deviation as a fit of the PSF meets it, in the file's units: above a pixel's own "
                        + "where the noise is correlated." + REPLACE,
                section.field("noise", Overrides::noise, Overrides::withNoise, Estimates::noise));
        form.row(
                "Background",
                "The level without bubbles, in the file's units." + REPLACE,
                section.field("background", Overrides::background, Overrides::withBackground, Estimates::background));
        Label speed = form.row("", "No faster bubble is searched for." + REPLACE, section.speedLimit());
        controls.refresh(() -> speed.setText("Speed limit (" + (section.physicalSpeed() ? "mm/s" : "px/frame") + ")"));
    }

    private NumberField field(
            String id,
            Function<Overrides, @Nullable Double> getter,
            BiFunction<Overrides, @Nullable Double, Overrides> setter,
            ToDoubleFunction<Estimates> estimate) {
        return controls.number(id, (now, typed) -> now.withOverrides(setter.apply(now.overrides(), typed)), field -> {
            Estimates estimates = estimates();
            field.show(getter.apply(controls.settings().overrides()));
            field.suggest(estimates == null ? null : estimate.applyAsDouble(estimates), "…");
        });
    }

    private @Nullable Estimates estimates() {
        return controls.context().prepared.estimates().get();
    }

    private NumberField psf(String id, boolean across) {
        return field(
                id,
                overrides -> {
                    PsfSigma sigma = overrides.psfSigma();
                    return sigma == null ? null : across ? sigma.x() : sigma.y();
                },
                (overrides, typed) -> overrides.withPsfSigma(typed == null ? null : completed(typed, across)),
                across ? Estimates::psfSigmaX : Estimates::psfSigmaY);
    }

    /** The width that was not typed stays as it is shown. */
    private PsfSigma completed(double typed, boolean across) {
        PsfSigma given = controls.settings().overrides().psfSigma();
        Estimates estimates = estimates();
        double other = typed;
        if (given != null) {
            other = across ? given.y() : given.x();
        } else if (estimates != null) {
            other = Math.rint(100 * (across ? estimates.psfSigmaY() : estimates.psfSigmaX())) / 100;
        }
        return across ? new PsfSigma(typed, other) : new PsfSigma(other, typed);
    }

    private NumberField speedLimit() {
        return field(
                "speed-limit",
                overrides -> overrides.maxSpeed() == null
                        ? null
                        : overrides.maxSpeed().value(),
                (overrides, typed) ->
                        overrides.withMaxSpeed(typed == null ? null : new SpeedLimit(typed, physicalSpeed())),
                estimates -> physicalSpeed() && isCalibrated()
                        ? estimates.maxSpeed() / new SpeedLimit(1, true).pixelsPerFrame(calibration())
                        : estimates.maxSpeed());
    }

    private boolean physicalSpeed() {
        SpeedLimit given = controls.settings().overrides().maxSpeed();
        return given != null ? given.physical() : isCalibrated();
    }

    private boolean isCalibrated() {
        return calibration().pixelSize() != null && calibration().frameRateHz() != null;
    }

    private Calibration calibration() {
        return controls.context().document.calibration().getValue();
    }
}
