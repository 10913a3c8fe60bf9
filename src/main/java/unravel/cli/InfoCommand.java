package unravel.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import unravel.imaging.Calibration;
import unravel.io.ReadOptions;
import unravel.io.open.OpenStack;
import unravel.io.open.StackDescription;
import unravel.io.open.StackFiles;
import unravel.motion.DualView;
import unravel.motion.MotionNotices;
import unravel.motion.MotionRecord;
import unravel.pipeline.Acquisition;
import unravel.pipeline.block.Excerpt;
import unravel.pipeline.block.Footage;
import unravel.pipeline.block.PreparedBlock;
import unravel.preprocess.Estimates;
import unravel.settings.Settings;
import unravel.support.InputException;
import unravel.support.Numbers;
import unravel.support.Workers;

@Command(
        name = "info",
        customSynopsis = "unravel info STACK [flags]",
        description = {"Shows a stack's size, type and calibration, its estimated PSF and noise, and any warnings.", ""
        })
final class InfoCommand implements Callable<Integer> {
    private static final String UNKNOWN = "unknown";

    private final Flags<Settings> settingsFlags = SettingsFlags.withoutModel();
    private final Flags<ReadOptions> readFlags = ReadFlags.all();
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "STACK", description = "A file or a folder. Of block files, the first is described.")
    private Path path = Path.of("");

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Spec
    void describe(CommandSpec command) {
        spec = command;
        settingsFlags.addTo(command);
        readFlags.addTo(command);
    }

    @Override
    public Integer call() {
        Settings settings = settingsFlags.applyTo(Settings.DEFAULTS);
        Workers workers = threads.workers();
        List<Path> blocks = StackFiles.blocks(path);
        try (OpenStack stack = StackFiles.openFirstReadable(blocks, readFlags.applyTo(ReadOptions.DEFAULTS))) {
            if (blocks.size() > 1) {
                row("Blocks", String.valueOf(blocks.size()));
            }
            stored(stack, settings.calibration().orElse(stack.calibration()));
            try {
                measured(stack, settings, workers);
            } catch (InputException refusal) {
                throw Acquisition.naming(stack.path(), refusal);
            }
        }
        return Exit.DONE;
    }

    private void stored(OpenStack stack, Calibration calibration) {
        StackDescription description = stack.description();
        row("File", stack.path().toString());
        row("Format", description.format());
        row("Size", stack.width() + " columns, " + stack.height() + " rows, " + stack.frameCount() + " frames");
        row("Type", description.sampleType().label() + (stack.isComplex() ? ", complex" : ""));
        if (description.valueOffset() != 0) {
            row("Offset", Numbers.format(description.valueOffset()) + " is subtracted from every value");
        }
        Calibration.PixelSize size = calibration.pixelSize();
        row("Pixel size", size == null ? UNKNOWN : known(size.xMm(), "mm wide, ") + known(size.yMm(), "mm high"));
        row("Frame rate", known(calibration.frameRateHz(), "Hz"));
        if (calibration.wavelengthMm() != null) {
            row("Wavelength", known(calibration.wavelengthMm(), "mm"));
        }
    }

    private void measured(OpenStack stack, Settings settings, Workers workers) {
        List<Excerpt> windows = Excerpt.windows(stack, settings);
        Excerpt first = windows.get(0);
        PreparedBlock block =
                PreparedBlock.of(Footage.read(stack, first, settings, workers.cancellation()), settings, workers);
        Estimates estimates = block.estimates();
        if (windows.size() > 1) {
            row(
                    "Windows",
                    windows.size() + "; what follows is from frames " + first.firstFrame() + "-" + first.lastFrame());
        }
        int rank = block.cleaned().clutterRank();
        row("Clutter rank", rank == 0 ? "0, nothing is removed" : String.valueOf(rank));
        row("PSF sigma", rough(estimates.psfSigmaX()) + " px in x, " + rough(estimates.psfSigmaY()) + " px in y");
        row("Noise", rough(estimates.noise()) + " as a fit of the PSF meets it (above a pixel's own if correlated)");
        row("Background", rough(estimates.background()));
        row("Typical peak", estimates.peak() > 0 ? rough(estimates.peak()) : "no source was seen");
        row("Speed limit", rough(estimates.maxSpeed()) + " px per frame");
        DualView.advice(stack, settings.steadying())
                .ifPresent(advice -> row(advice.kind().label(), advice.text()));
        MotionRecord motion = block.motion().shifted(first.left(), first.top(), first.firstFrame());
        Stream.concat(
                        block.notices().stream(),
                        MotionNotices.of(List.of(motion), settings.steadying().model()).stream())
                .forEach(notice -> row(notice.kind().label(), notice.text()));
    }

    private static String known(@Nullable Double value, String unit) {
        return value == null ? UNKNOWN : Numbers.format(value, 6) + " " + unit;
    }

    private static String rough(double value) {
        return Numbers.format(value, 3);
    }

    private void row(String name, String value) {
        PrintWriter out = spec.commandLine().getOut();
        out.println(name + ":" + " ".repeat(14 - name.length()) + value);
    }
}
