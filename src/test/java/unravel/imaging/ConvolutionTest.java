package unravel.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
    private final Random random = new Random(8);

    @Test
    void itIsTheDirectSumForAnySizeAndReach() {
        for (int trial = 0; trial < 60; trial++) {
            int width = random.nextInt(1, 14);
            int height = random.nextInt(1, 12);
            float[] inX = kernel(random.nextInt(9));
            float[] inY = kernel(random.nextInt(9));
            Convolution convolution = new Convolution(width, height, inX, inY);
            convolution.apply(values(width * height));
            float[] frame = values(width * height);

            float[] filtered = convolution.apply(frame);

            for (int pixel = 0; pixel < frame.length; pixel++) {
                double sum = 0;
                for (int other = 0; other < frame.length; other++) {
                    sum += frame[other]
                            * tap(inX, other % width - pixel % width)
                            * tap(inY, other / width - pixel / width);
                }
                assertThat((double) filtered[pixel]).isCloseTo(sum, within(1e-4));
            }
        }
    }

    private float[] values(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat() - 0.5f;
        }
        return values;
    }

    private float[] kernel(int radius) {
        float[] kernel = values(2 * radius + 1);
        for (int i = 0; i < radius; i++) {
            kernel[i] = kernel[2 * radius - i];
        }
        return kernel;
    }

    private static double tap(float[] kernel, int distance) {
        return Math.abs(distance) > kernel.length / 2 ? 0 : kernel[kernel.length / 2 + distance];
    }
}
