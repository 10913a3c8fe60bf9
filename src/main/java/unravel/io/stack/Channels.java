package unravel.io.stack;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import unravel.support.Notice;

/** The channels of a stack's frames, from which the one signal to track is chosen or made. */
public record Channels(int count, int pixels, int frames, Source source) {
    private static final List<String> COLOURS = List.of("red", "green", "blue");

    /** Gives the frames of one channel. */
    @FunctionalInterface
    public interface Source {
        Planes of(int channel) throws IOException;
    }

    /** Three channels are taken for red, green and blue. They need no answer when they are grey or only tinted. */
    public Planes choose(ReadRequest request) throws IOException {
        if (count == 3 && request.options().channel() == null) {
            double[][][] samples = samples();
            if (Arrays.stream(samples)
                    .allMatch(rgb -> Arrays.equals(rgb[0], rgb[1]) && Arrays.equals(rgb[0], rgb[2]))) {
                return source.of(0);
            }
            if (Tint.explains(samples)) {
                request.tell(Notice.assumed("The colours are taken for a tint, and the frames are read as brightness. "
                        + "To read one colour alone, choose a channel (--channel)."));
                request.mergedChannels("brightness", COLOURS);
                return brightness();
            }
        }
        return source.of(request.channel(count, count == 3 ? COLOURS : List.of()));
    }

    /** Whether two channels behave as I and Q do, and intensities do not: each takes both signs, with like power. */
    boolean areInQuadrature() throws IOException {
        double[] above = new double[2];
        double[] below = new double[2];
        for (double[][] pair : samples()) {
            for (int part = 0; part < 2; part++) {
                for (double value : pair[part]) {
                    above[part] += value > 0 ? value * value : 0;
                    below[part] += value < 0 ? value * value : 0;
                }
            }
        }
        double least = Math.min(Math.min(above[0], above[1]), Math.min(below[0], below[1]));
        return least > (above[0] + above[1] + below[0] + below[1]) / 20;
    }

    private Planes brightness() throws IOException {
        Planes red = source.of(0);
        Planes green = source.of(1);
        Planes blue = source.of(2);
        double[] greens = new double[pixels];
        double[] blues = new double[pixels];
        return (frame, real, imaginary) -> {
            red.read(frame, real, null);
            green.read(frame, greens, null);
            blue.read(frame, blues, null);
            for (int i = 0; i < pixels; i++) {
                real[i] = Tint.brightness(real[i], greens[i], blues[i]);
            }
        };
    }

    /** Evenly spread pixels of a few frames, as {@code [frame][channel][pixel]}. */
    private double[][][] samples() throws IOException {
        int step = (1 + pixels / 200_000) | 1;
        double[] whole = new double[pixels];
        double[][][] samples = new double[Math.min(frames, 4)][count][(pixels + step - 1) / step];
        for (int i = 0; i < samples.length; i++) {
            for (int channel = 0; channel < count; channel++) {
                source.of(channel).read((frames - 1) * i / Math.max(1, samples.length - 1), whole, null);
                Arrays.setAll(samples[i][channel], pixel -> whole[pixel * step]);
            }
        }
        return samples;
    }
}
