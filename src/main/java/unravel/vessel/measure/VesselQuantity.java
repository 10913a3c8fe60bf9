package unravel.vessel.measure;

import unravel.analysis.Units;
import unravel.settings.Choice;

/** The numbers that each vessel has. The manual's page on vessels defines them. */
public enum VesselQuantity implements Choice {
    LENGTH("Length"),
    DIAMETER("Diameter"),
    SPEED("Mean speed"),
    FLOW("Flow"),
    TORTUOSITY("Tortuosity"),
    PULSATILITY("Pulsatility"),
    RESISTIVITY("Resistivity"),
    PEAK_SPEED("Peak speed"),
    SUM_OF_ANGLES("Sum of angles");

    private final String label;

    VesselQuantity(String label) {
        this.label = label;
    }

    @Override
    public String label() {
        return label;
    }

    /** Empty for a ratio. */
    public String unit(Units units) {
        return switch (this) {
            case LENGTH -> units.lengthUnit();
            case DIAMETER -> units.fineLengthUnit();
            case SPEED, PEAK_SPEED -> units.speedUnit();
            case FLOW -> (units.millimetres() ? "µl/" : "px³/") + flowTime(units);
            case SUM_OF_ANGLES -> "°/" + units.lengthUnit();
            case TORTUOSITY, PULSATILITY, RESISTIVITY -> "";
        };
    }

    public String heading(Units units) {
        return unit(units).isEmpty() ? label : label + " (" + unit(units) + ")";
    }

    /** Turns a value in grains, frames and radians into this quantity's unit. */
    double scale(Units units, double grainPixels) {
        double length = grainPixels * units.length();
        return switch (this) {
            case LENGTH -> length;
            case DIAMETER -> grainPixels * units.fineLength();
            case SPEED, PEAK_SPEED -> length / units.time();
            case FLOW -> length * length * length / units.time() * (units.millimetres() && units.seconds() ? 60 : 1);
            case SUM_OF_ANGLES -> Math.toDegrees(1) / length;
            case TORTUOSITY, PULSATILITY, RESISTIVITY -> 1;
        };
    }

    private static String flowTime(Units units) {
        if (!units.seconds()) {
            return "frame";
        }
        return units.millimetres() ? "min" : "s";
    }
}
