package unravel.io;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import unravel.support.InputException;

/**
 * Which stack of a file to read, and how. Null leaves a matter to the file. On the command line these are
 * {@code --variable}, {@code --channel}, {@code --slice}, {@code --axes} and {@code --raw}.
 *
 * @param variable a named array ({@code IQ}, {@code scan.frames}), two that hold I and Q ({@code A+B}), or the number
 *     of a series
 * @param channel from 0
 * @param slice the plane of a volume, from 0
 * @param axes a letter for each of the array's axes, as its own program lists them: t, y, x, and if present c
 *     (channels), z (slices) or q (I and Q)
 */
public record ReadOptions(
        @Nullable String variable,
        @Nullable Integer channel,
        @Nullable Integer slice,
        @Nullable String axes,
        @Nullable RawLayout raw) {
    public static final ReadOptions DEFAULTS = new ReadOptions(null, null, null, null, null);

    public ReadOptions {
        if ((channel != null && channel < 0) || (slice != null && slice < 0)) {
            throw new InputException("Channels and slices count from 0, and cannot be negative.");
        }
        if (axes != null) {
            axes = axes.strip().toLowerCase(Locale.ROOT);
            if (!axes.matches("(?=.*t)(?=.*y)(?=.*x)(?!.*(.).*\\1)[tyxczq]+")) {
                throw new InputException("The axis order names t, y and x once each, and c, z or q if present, "
                        + "such as tyx or yxct, not \"" + axes + "\".");
            }
        }
    }

    public ReadOptions withVariable(@Nullable String value) {
        return new ReadOptions(value, channel, slice, axes, raw);
    }

    public ReadOptions withChannel(@Nullable Integer value) {
        return new ReadOptions(variable, value, slice, axes, raw);
    }

    public ReadOptions withSlice(@Nullable Integer value) {
        return new ReadOptions(variable, channel, value, axes, raw);
    }

    public ReadOptions withAxes(@Nullable String value) {
        return new ReadOptions(variable, channel, slice, value, raw);
    }

    public ReadOptions withRaw(@Nullable RawLayout value) {
        return new ReadOptions(variable, channel, slice, axes, value);
    }
}
