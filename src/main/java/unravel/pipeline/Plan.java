package unravel.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.imaging.Calibration;
import unravel.imaging.FrameSource;
import unravel.io.project.StackReference;
import unravel.settings.Settings;
import unravel.support.InputException;

/**
 * What an acquisition consists of. Its parts are its block files or, when it is a single stack, that stack's windows.
 * The size and calibration are those of the first block that could be read, and every block has to share them.
 *
 * @param origin the file or folder that stands for the whole
 * @param stacks one for each block, fingerprinted when the plan was made
 * @param fileCalibration as the file has it; see {@link #calibration}
 */
public record Plan(
        Path origin,
        StackReference.OnDisk stacks,
        Settings settings,
        int width,
        int height,
        int frameCount,
        Calibration fileCalibration,
        List<Part> parts) {
    /** Measured frame rates differ a little from file to file. */
    private static final double CALIBRATION_TOLERANCE = 0.005;

    /** A piece that is solved, stored and handed to a shard as one. Frames count within its file. */
    public record Part(Path file, int block, int firstFrame, int lastFrame) {}

    /** What the user entered, completed by the file. */
    public Calibration calibration() {
        return settings.calibration().orElse(fileCalibration);
    }

    public int blockCount() {
        return stacks.files().size();
    }

    /** What users know the part as. */
    public String partName(int index) {
        Part part = parts.get(index);
        return blockCount() == 1 && parts.size() > 1
                ? "frames " + part.firstFrame() + "-" + part.lastFrame()
                : blockName(part.block());
    }

    String blockName(int block) {
        return stacks.files().get(block).name();
    }

    /** Refuses a block whose tracks cannot be pooled with those of the first. */
    void requireLikeFirst(FrameSource stack) {
        if (stack.width() != width || stack.height() != height) {
            throw new InputException("Its frames have " + stack.width() + " x " + stack.height()
                    + " pixels and those of the first block " + width + " x " + height
                    + ", so their tracks cannot be pooled.");
        }
        Calibration own = settings.calibration().orElse(stack.calibration());
        Calibration first = calibration();
        Calibration.PixelSize size = own.pixelSize();
        Calibration.PixelSize firstSize = first.pixelSize();
        boolean samePixels = (size == null || firstSize == null)
                ? Objects.equals(size, firstSize)
                : near(size.xMm(), firstSize.xMm()) && near(size.yMm(), firstSize.yMm());
        if (!samePixels || !near(own.frameRateHz(), first.frameRateHz())) {
            throw new InputException("Its pixel size or frame rate is not that of the first block; "
                    + "enter the calibration if their tracks are to be pooled.");
        }
    }

    private static boolean near(@Nullable Double one, @Nullable Double other) {
        return (one == null || other == null)
                ? Objects.equals(one, other)
                : Math.abs(one - other) <= CALIBRATION_TOLERANCE * other;
    }
}
