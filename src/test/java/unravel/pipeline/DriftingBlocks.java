package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import unravel.imaging.Stack;
import unravel.io.tiff.TiffWriter;
import unravel.motion.Scatterers;
import unravel.settings.ContrastSide;
import unravel.settings.Settings;
import unravel.settings.Steadying;

/** Small dual views: tissue on the left and, on the right, a bubble that runs along one level vessel in it. */
public final class DriftingBlocks {
    public static final int HALF = 44;
    public static final int HEIGHT = 48;
    public static final int FRAMES = 24;
    public static final double VESSEL_ROW = 20;
    public static final double SPEED = 0.8;
    public static final Settings SETTINGS =
            Settings.DEFAULTS.withSteadying(Steadying.DEFAULTS.withContrast(ContrastSide.RIGHT));

    private DriftingBlocks() {}

    /** Each block lies 2 px deeper than the one before, and the odd ones breathe too. */
    public static double sinking(int block, int frame) {
        return 2 * block + (block % 2) * 1.5 * Math.pow(Math.sin(frame / 6.0), 2);
    }

    public static Stack block(int block, long tissueSeed) {
        Stack tissue = Scatterers.speckle(HALF, HEIGHT, tissueSeed)
                .iq(FRAMES, (frame, x, y) -> new double[] {0.5 * block, sinking(block, frame)}, 0.03);
        Stack bubble = new Scatterers(HALF, HEIGHT, new double[][] {{9, VESSEL_ROW, 2, 0}})
                .light(
                        FRAMES,
                        (frame, x, y) -> new double[] {0.5 * block + SPEED * frame, sinking(block, frame)},
                        0.05);
        return Scatterers.sideBySide(Scatterers.magnitudes(tissue), bubble);
    }

    static Path folder(Path parent, int count) throws IOException {
        Path folder = Files.createDirectories(parent.resolve("blocks"));
        for (int block = 0; block < count; block++) {
            TiffWriter.writeStack(folder.resolve("block" + block + ".tif"), block(block, 1));
        }
        return folder;
    }
}
