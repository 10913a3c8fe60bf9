package unravel.ui.controls;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.imaging.Calibration.PixelSize;
import unravel.ui.kit.Form;
import unravel.ui.kit.NumberField;
import unravel.ui.model.Recording;

/** Shows the file's calibration, greyed, in fields where a typed value replaces it. */
public final class CalibrationControls {
    private static final double MICRONS_PER_MM = 1000;

    private final SettingsForm controls;

    private CalibrationControls(SettingsForm controls) {
        this.controls = controls;
    }

    public static void addTo(SettingsForm controls) {
        CalibrationControls section = new CalibrationControls(controls);
        Form form = controls.form();
        form.heading("Calibration");
        form.row(
                "Pixel x, y (µm)",
                "A pixel's width and height. With them, lengths are shown in mm and µm.",
                section.pixel("pixel-width", true),
                section.pixel("pixel-height", false));
        form.row(
                "Frame rate (Hz)",
                "With it, times are shown in seconds.",
                section.field(
                        "frame-rate",
                        Calibration::frameRateHz,
                        (old, typed) -> new Calibration(old.pixelSize(), typed, old.wavelengthMm())));
        form.row(
                "Wavelength (µm)",
                "The ultrasound's wavelength, which an export for PALA needs.",
                section.field(
                        "wavelength",
                        old -> old.wavelengthMm() == null ? null : old.wavelengthMm() * MICRONS_PER_MM,
                        (old, typed) -> new Calibration(
                                old.pixelSize(), old.frameRateHz(), typed == null ? null : typed / MICRONS_PER_MM)));
    }

    private NumberField field(
            String id,
            Function<Calibration, @Nullable Double> getter,
            BiFunction<Calibration, @Nullable Double, Calibration> setter) {
        return controls.number(
                id, (now, typed) -> now.withCalibration(setter.apply(now.calibration(), typed)), field -> {
                    Recording open = controls.context().recording();
                    field.show(getter.apply(controls.settings().calibration()));
                    field.suggest(open == null ? null : getter.apply(open.calibration()), "–");
                });
    }

    private NumberField pixel(String id, boolean across) {
        return field(
                id,
                old -> {
                    PixelSize size = old.pixelSize();
                    return size == null ? null : MICRONS_PER_MM * (across ? size.xMm() : size.yMm());
                },
                (old, typed) -> new Calibration(
                        typed == null ? null : completed(typed / MICRONS_PER_MM, across),
                        old.frameRateHz(),
                        old.wavelengthMm()));
    }

    /** The side that was not typed stays as it is. If it is unknown, the pixel is taken to be square. */
    private PixelSize completed(double typedMm, boolean across) {
        PixelSize known = controls.context().document.calibration().getValue().pixelSize();
        if (known == null) {
            return new PixelSize(typedMm, typedMm);
        }
        return across ? new PixelSize(typedMm, known.yMm()) : new PixelSize(known.xMm(), typedMm);
    }
}
