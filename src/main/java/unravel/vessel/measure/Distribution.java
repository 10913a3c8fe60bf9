package unravel.vessel.measure;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** How much of a region's length of vessel has each value of a quantity. Vessels without that value are left out. */
public record Distribution(VesselQuantity quantity, List<Part> parts) {
    private static final int BINS = 12;

    /** One vessel's value, and its length within the region in the length unit. */
    public record Part(double value, double length) {}

    public record Bin(double from, double to, double length) {}

    public Distribution {
        parts = parts.stream()
                .filter(part -> Double.isFinite(part.value) && part.length > 0)
                .sorted(Comparator.comparingDouble(Part::value))
                .toList();
    }

    public double length() {
        return parts.stream().mapToDouble(Part::length).sum();
    }

    /** NaN when there is no vessel. */
    public double mean() {
        return parts.stream().mapToDouble(part -> part.value * part.length).sum() / length();
    }

    /** The least value that this share of the length does not exceed; NaN when there is no vessel. */
    public double quantile(double share) {
        double left = share * length();
        for (Part part : parts) {
            left -= part.length;
            if (left <= 0) {
                return part.value;
            }
        }
        return Double.NaN;
    }

    /** From 0 to the greatest value, in bins 1, 2 or 5 times a power of ten wide. */
    public List<Bin> histogram() {
        double top = parts.isEmpty() ? 0 : parts.get(parts.size() - 1).value;
        if (!(top > 0)) {
            return List.of();
        }
        double decade = Math.pow(10, Math.floor(Math.log10(top / BINS)));
        double width = decade * (top / BINS >= 5 * decade ? 5 : top / BINS >= 2 * decade ? 2 : 1);
        double[] lengths = new double[(int) (top / width) + 1];
        parts.forEach(part -> lengths[(int) Math.max(0, part.value / width)] += part.length);
        return IntStream.range(0, lengths.length)
                .mapToObj(bin -> new Bin(bin * width, (bin + 1) * width, lengths[bin]))
                .toList();
    }
}
