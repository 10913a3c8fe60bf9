package unravel.io.tracks;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.settings.Choice;

/** The unit in which a file gives positions. */
public enum PositionUnit implements Choice {
    PX("Pixels", "px|pix|pixels?"),
    UM("Micrometres", "[uµμ]m|microns?|micromet(er|re)s?"),
    MM("Millimetres", "mm|millimet(er|re)s?"),
    WAVELENGTHS("Wavelengths", "λ|lambda|wavelengths?");

    private final String label;
    private final String spellings;

    PositionUnit(String label, String spellings) {
        this.label = label;
        this.spellings = spellings;
    }

    @Override
    public String label() {
        return label;
    }

    /** Null when the word is no unit that we know. */
    static @Nullable PositionUnit named(String word) {
        String plain = word.toLowerCase(Locale.ROOT).replaceAll("\\P{L}", "");
        return Arrays.stream(values())
                .filter(unit -> plain.matches(unit.spellings))
                .findFirst()
                .orElse(null);
    }

    /** A pixel's width and height in this unit; empty when the calibration does not tell. */
    public Optional<Calibration.PixelSize> pixel(Calibration calibration) {
        Calibration.PixelSize size = calibration.pixelSize();
        Double millimetres = switch (this) {
            case PX, MM -> Double.valueOf(1);
            case UM -> Double.valueOf(0.001);
            case WAVELENGTHS -> calibration.wavelengthMm();
        };
        if (this == PX) {
            return Optional.of(new Calibration.PixelSize(1, 1));
        }
        return size == null || millimetres == null
                ? Optional.empty()
                : Optional.of(new Calibration.PixelSize(size.xMm() / millimetres, size.yMm() / millimetres));
    }
}
