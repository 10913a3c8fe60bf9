package unravel.analysis;

import unravel.support.InputException;

/** The true directions of travel within {@code spread} degrees of {@code centre}, which turns from +x towards +y. */
public record HeadingRange(double centre, double spread) {
    public static final HeadingRange ALL = new HeadingRange(0, 180);

    public HeadingRange {
        if (!Double.isFinite(centre) || !(spread > 0 && spread <= 180)) {
            throw new InputException("A range of headings needs a centre, and a spread above 0° and up to 180°.");
        }
    }

    public boolean admitsAll() {
        return spread == 180;
    }
}
