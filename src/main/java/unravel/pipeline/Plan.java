package unravel.pipeline;

import java.nio.file.Path;
import java.util.List;
import unravel.imaging.Calibration;
import unravel.io.StackReference;
import unravel.settings.Settings;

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
        return String.valueOf(stacks.files().get(block).path().getFileName());
    }
}
