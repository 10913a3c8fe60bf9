package unravel.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import unravel.imaging.Stack;
import unravel.io.tiff.TiffWriter;

/** Small stacks that solve quickly: one bright source goes round a circle, from an angle that the seed sets. */
public final class Blocks {
    public static final int WIDTH = 32;
    public static final int HEIGHT = 28;
    private static final double RADIUS = 8;
    private static final double TURN_PER_FRAME = 0.05;

    private Blocks() {}

    public static double x(int seed, int frame) {
        return 17 + RADIUS * Math.cos(seed + TURN_PER_FRAME * frame);
    }

    public static double y(int seed, int frame) {
        return 14 + RADIUS * Math.sin(seed + TURN_PER_FRAME * frame);
    }

    public static Path write(Path file, int seed, int frames) {
        Random noise = new Random(seed);
        float[][] values = new float[frames][WIDTH * HEIGHT];
        for (int frame = 0; frame < frames; frame++) {
            for (int row = 0; row < HEIGHT; row++) {
                for (int column = 0; column < WIDTH; column++) {
                    double distance = Math.hypot(column - x(seed, frame), row - y(seed, frame)) / 1.3;
                    values[frame][row * WIDTH + column] =
                            (float) (10 + 100 * Math.exp(-distance * distance / 2) + 3 * noise.nextGaussian());
                }
            }
        }
        TiffWriter.writeStack(file, Stack.ofReal(WIDTH, HEIGHT, values));
        return file;
    }

    /** A new folder with block1.tif and so on, each seeded with its number. */
    public static Path folder(Path parent, int count) throws IOException {
        Path folder = Files.createDirectories(parent.resolve("blocks"));
        for (int block = 1; block <= count; block++) {
            write(folder.resolve("block" + block + ".tif"), block, 30);
        }
        return folder;
    }
}
