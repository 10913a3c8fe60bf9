package unravel.io.bytes;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Orders names as people do: frame2 before frame10, whatever the case and the locale. */
public final class NaturalOrder {
    private NaturalOrder() {}

    public static int compare(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int endA = endOfNumber(a, i);
            int endB = endOfNumber(b, j);
            boolean numbers = endA > i && endB > j;
            int order = numbers
                    ? compareNumbers(a.substring(i, endA), b.substring(j, endB))
                    : Character.compare(Character.toLowerCase(a.charAt(i)), Character.toLowerCase(b.charAt(j)));
            if (order != 0) {
                return order;
            }
            i = numbers ? endA : i + 1;
            j = numbers ? endB : j + 1;
        }
        int order = Integer.compare(a.length() - i, b.length() - j);
        return order != 0 ? order : a.compareTo(b);
    }

    /** The runs of digits in a name. */
    public static List<BigInteger> numbers(String name) {
        List<BigInteger> numbers = new ArrayList<>();
        for (int i = 0; i < name.length(); ) {
            int end = endOfNumber(name, i);
            if (end > i) {
                numbers.add(new BigInteger(name.substring(i, end)));
            }
            i = end + 1;
        }
        return numbers;
    }

    private static int compareNumbers(String a, String b) {
        return a.equals(b) ? 0 : new BigInteger(a).compareTo(new BigInteger(b));
    }

    private static int endOfNumber(String name, int start) {
        int end = start;
        while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
