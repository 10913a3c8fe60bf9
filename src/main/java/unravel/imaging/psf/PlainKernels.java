package unravel.imaging.psf;

import java.util.Arrays;

/** The kernels for a Java without the vector module. */
final class PlainKernels implements Kernels {
    @Override
    public void blend(PsfTable table, int[] corners, float[] shares, float along, float[] out) {
        int length = table.phaseLength();
        for (int i = 0; i < length; i++) {
            float from = 0;
            float to = 0;
            for (int corner = 0; corner < 4; corner++) {
                from += table.across[corners[corner] + i] * shares[corner];
                to += table.across[corners[corner] + length + i] * shares[corner];
            }
            out[i] = from + (to - from) * along;
            out[length + i] = (to - from) * PsfTable.PHASES;
        }
    }

    @Override
    public void paint(float[] across, int acrossAt, PsfTable table, float[] down, float[] images, Box box) {
        int slopesAt = table.phaseLength();
        for (int row = 0; row < box.rows; row++) {
            for (int column = 0; column < box.columns; column++) {
                float value = 0;
                float slopeX = 0;
                float slopeY = 0;
                for (int term = 0; term < table.terms; term++) {
                    int inX = acrossAt + term * table.columns + column;
                    int inY = 2 * (row * table.terms + term);
                    value += across[inX] * down[inY];
                    slopeX += across[slopesAt + inX] * down[inY];
                    slopeY += across[inX] * down[inY + 1];
                }
                int at = box.imageAt + row * box.imageStride + column;
                images[at] = value;
                images[at + box.imageLength] = slopeX;
                images[at + 2 * box.imageLength] = slopeY;
            }
        }
    }

    @Override
    public void correlate(float[] images, float[] weights, float[] target, Box box, float[] lanes) {
        Arrays.fill(lanes, 0);
        for (int column = 0; column < box.columns; column++) {
            for (int row = 0; row < box.rows; row++) {
                int lane = column % LANES;
                float light = target[box.realAt + row * box.targetStride + column]
                        * weights[box.weightAt + row * box.weightStride + column];
                int at = box.imageAt + row * box.imageStride + column;
                for (int image = 0; image < 3; image++) {
                    lanes[image * LANES + lane] += images[at + image * box.imageLength] * light;
                }
            }
        }
    }

    @Override
    public void correlate(float[] images, float[] weights, float[] real, float[] imaginary, Box box, float[] lanes) {
        Arrays.fill(lanes, 0);
        for (int column = 0; column < box.columns; column++) {
            for (int row = 0; row < box.rows; row++) {
                float weight = weights[box.weightAt + row * box.weightStride + column];
                float re = real[box.realAt + row * box.targetStride + column] * weight;
                float im = imaginary[box.imaginaryAt + row * box.targetStride + column] * weight;
                int at = box.imageAt + row * box.imageStride + column;
                for (int image = 0; image < 3; image++) {
                    float a = images[at + image * box.imageLength];
                    float b = images[at + (3 + image) * box.imageLength];
                    lanes[image * LANES + column % LANES] += a * re + b * im;
                    lanes[(3 + image) * LANES + column % LANES] += a * im - b * re;
                }
            }
        }
    }

    @Override
    public void correlateParts(
            float[] images, float[] weights, float[] real, float[] imaginary, Box box, float[] lanes) {
        Arrays.fill(lanes, 0);
        for (int column = 0; column < box.columns; column++) {
            for (int row = 0; row < box.rows; row++) {
                float weight = weights[box.weightAt + row * box.weightStride + column];
                float re = real[box.realAt + row * box.targetStride + column] * weight;
                float im = imaginary[box.imaginaryAt + row * box.targetStride + column] * weight;
                int at = box.imageAt + row * box.imageStride + column;
                for (int image = 0; image < 3; image++) {
                    lanes[image * LANES + column % LANES] += images[at + image * box.imageLength] * re;
                    lanes[(3 + image) * LANES + column % LANES] += images[at + image * box.imageLength] * im;
                }
            }
        }
    }

    @Override
    public void gram(float[] images, float[] weights, Box box, float[] lanes) {
        Arrays.fill(lanes, 0);
        for (int column = 0; column < box.columns; column++) {
            for (int row = 0; row < box.rows; row++) {
                float weight = weights[box.weightAt + row * box.weightStride + column];
                int at = box.imageAt + row * box.imageStride + column;
                int lane = column % LANES;
                for (int first = 0; first < 3; first++) {
                    float weighted = images[at + first * box.imageLength] * weight;
                    for (int second = first; second < 3; second++, lane += LANES) {
                        lanes[lane] += weighted * images[at + second * box.imageLength];
                    }
                }
            }
        }
    }

    @Override
    public void skew(float[] images, float[] weights, Box box, float[] lanes) {
        Arrays.fill(lanes, 0);
        int length = box.imageLength;
        for (int column = 0; column < box.columns; column++) {
            for (int row = 0; row < box.rows; row++) {
                float weight = weights[box.weightAt + row * box.weightStride + column];
                int at = box.imageAt + row * box.imageStride + column;
                int lane = column % LANES;
                for (int first = 0; first < 2; first++) {
                    float re = images[at + first * length] * weight;
                    float im = images[at + (3 + first) * length] * weight;
                    for (int second = first + 1; second < 3; second++, lane += LANES) {
                        lanes[lane] += re * images[at + (3 + second) * length] - im * images[at + second * length];
                    }
                }
            }
        }
    }

    @Override
    public void add(
            float[] images,
            float first,
            int secondAt,
            float second,
            float[] weights,
            float[] frame,
            Box box,
            float[] lanes) {
        Arrays.fill(lanes, 0);
        for (int column = 0; column < box.columns; column++) {
            for (int row = 0; row < box.rows; row++) {
                int at = box.imageAt + row * box.imageStride + column;
                int pixel = box.weightAt + row * box.weightStride + column;
                float light = images[at] * first + images[at + secondAt] * second;
                lanes[column % LANES] += (light * 0.5f + frame[pixel]) * light * weights[pixel];
                frame[pixel] += light;
            }
        }
    }
}
