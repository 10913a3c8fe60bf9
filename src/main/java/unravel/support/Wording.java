package unravel.support;

import java.util.List;

/** Pieces of the sentences in notices. */
public final class Wording {
    private Wording() {}

    /** The first few, as in "a, b and 3 more". */
    public static String some(List<String> items, int most) {
        int named = Math.min(items.size(), most);
        return String.join(", ", items.subList(0, named))
                + (named < items.size() ? " and " + (items.size() - named) + " more" : "");
    }

    /** As in "1 pixel" and "2 pixels". */
    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** As in "0.35%". */
    public static String percent(double share) {
        return Numbers.format(100 * share, 2) + "%";
    }
}
