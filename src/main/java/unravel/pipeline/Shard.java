package unravel.pipeline;

import unravel.support.InputException;

/** One of {@code count} shares of an acquisition's parts, numbered from 1. */
public record Shard(int number, int count) {
    public static final Shard ALL = new Shard(1, 1);

    public Shard {
        if (number < 1 || number > count) {
            throw new InputException("A shard is I/N with I from 1 to N, not " + number + "/" + count + ".");
        }
    }

    /** Parts are dealt out in turn, since their cost drifts as the contrast agent washes out. */
    boolean holds(int part) {
        return part % count == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
