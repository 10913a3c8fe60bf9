package unravel.cli;

import unravel.io.RawLayout;
import unravel.io.ReadOptions;

/** The flags that settle how an ambiguous file is read. */
final class ReadFlags {
    private ReadFlags() {}

    static Flags<ReadOptions> all() {
        Flags<ReadOptions> flags = new Flags<>();
        flags.section("Reading (a refusal names the flag that a file needs)");
        flags.add(
                "--variable",
                "NAME",
                "The array of a MAT, HDF5 or .npz file (A+B for I and Q), or the number of a series.",
                ReadOptions::withVariable);
        flags.add(
                "--channel", "N", "The channel, from 0.", (options, text) -> options.withChannel(Values.integer(text)));
        flags.add(
                "--slice",
                "N",
                "The plane of a volume, from 0.",
                (options, text) -> options.withSlice(Values.integer(text)));
        flags.add(
                "--axes",
                "ORDER",
                "The order of the array's axes, such as tyx or yxct; q is an axis of I and Q.",
                ReadOptions::withAxes);
        flags.add(
                "--raw",
                "LAYOUT",
                "For a file without a header: " + RawLayout.SYNTAX + ", such as 118x78x800:float32.",
                (options, text) -> options.withRaw(RawLayout.parse(text)));
        return flags;
    }
}
