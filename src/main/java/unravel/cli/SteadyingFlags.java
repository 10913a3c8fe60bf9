package unravel.cli;

import java.util.function.BiFunction;
import unravel.settings.ContrastSide;
import unravel.settings.FrameSet;
import unravel.settings.MotionModel;
import unravel.settings.Settings;
import unravel.settings.Steadying;

/** The flags that say how the tissue is held still. */
final class SteadyingFlags {
    private SteadyingFlags() {}

    static void addTo(Flags<Settings> flags) {
        flags.section("Tissue motion");
        flags.add(
                "--motion",
                "NAME",
                "auto (the default: correct it if tissue is seen to move), none, rigid, smooth, or drift (the mean "
                        + "motion of the tracks, for particles that only diffuse).",
                change((steadying, text) -> steadying.withModel(Values.choice(MotionModel.values(), text))));
        flags.add(
                "--contrast",
                "SIDE",
                "The half of a dual view with the bubbles: " + Values.keys(ContrastSide.values())
                        + "; or all. The other half gives the tissue's motion.",
                change((steadying, text) -> steadying.withContrast(
                        text.equals("all") ? null : Values.choice(ContrastSide.values(), text))));
        flags.add(
                "--reject-frames",
                "LIST",
                "Frames to leave out, from 0: 12,40-55, or 3:40-55 for those of block 3; or none.",
                change((steadying, text) -> steadying.withRejected(frames(text))));
        flags.add(
                "--keep-frames",
                "LIST",
                "Frames to keep although they do not match the tissue at rest.",
                change((steadying, text) -> steadying.withKept(frames(text))));
    }

    private static FrameSet frames(String text) {
        return text.equals("none") ? FrameSet.EMPTY : FrameSet.parse(text);
    }

    private static BiFunction<Settings, String, Settings> change(BiFunction<Steadying, String, Steadying> change) {
        return (settings, text) -> settings.withSteadying(change.apply(settings.steadying(), text));
    }
}
