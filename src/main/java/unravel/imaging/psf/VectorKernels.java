package unravel.imaging.psf;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainKernels}, operation for operation, on several columns at once. Methods are short and their loops flat,
 * or else JDK 17 gives up inlining and allocates every vector.
 */
final class VectorKernels implements Kernels {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() >= LANES ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final int STEP = SPECIES.length();

    VectorKernels() {
        if (FloatVector.SPECIES_PREFERRED.length() < STEP) {
            throw new UnsupportedOperationException("Emulated vectors are far slower than plain loops.");
        }
    }

    @Override
    public void blend(PsfTable table, int[] corners, float[] shares, float along, float[] out) {
        float[] entries = table.across;
        int length = table.phaseLength();
        for (int i = 0; i < length; i += STEP) {
            FloatVector from = FloatVector.fromArray(SPECIES, entries, corners[0] + i)
                    .mul(shares[0])
                    .add(FloatVector.fromArray(SPECIES, entries, corners[1] + i).mul(shares[1]))
                    .add(FloatVector.fromArray(SPECIES, entries, corners[2] + i).mul(shares[2]))
                    .add(FloatVector.fromArray(SPECIES, entries, corners[3] + i).mul(shares[3]));
            FloatVector change = FloatVector.fromArray(SPECIES, entries, corners[0] + length + i)
                    .mul(shares[0])
                    .add(FloatVector.fromArray(SPECIES, entries, corners[1] + length + i)
                            .mul(shares[1]))
                    .add(FloatVector.fromArray(SPECIES, entries, corners[2] + length + i)
                            .mul(shares[2]))
                    .add(FloatVector.fromArray(SPECIES, entries, corners[3] + length + i)
                            .mul(shares[3]))
                    .sub(from);
            from.add(change.mul(along)).intoArray(out, i);
            change.mul(PsfTable.PHASES).intoArray(out, length + i);
        }
    }

    @Override
    public void paint(float[] across, int acrossAt, PsfTable table, float[] down, float[] images, Box box) {
        for (int column = 0; column < box.columns; column += STEP) {
            if (table.terms == 1) {
                paintOneTerm(across, acrossAt + column, table, down, images, box, column);
            } else {
                paintThreeTerms(across, acrossAt + column, table, down, images, box, column);
            }
        }
    }

    private static void paintOneTerm(
            float[] across, int from, PsfTable table, float[] down, float[] images, Box box, int column) {
        FloatVector value = FloatVector.fromArray(SPECIES, across, from);
        FloatVector slope = FloatVector.fromArray(SPECIES, across, from + table.phaseLength());
        for (int row = 0; row < box.rows; row++) {
            int at = box.imageAt + row * box.imageStride + column;
            value.mul(down[2 * row]).intoArray(images, at);
            slope.mul(down[2 * row]).intoArray(images, at + box.imageLength);
            value.mul(down[2 * row + 1]).intoArray(images, at + 2 * box.imageLength);
        }
    }

    private static void paintThreeTerms(
            float[] across, int from, PsfTable table, float[] down, float[] images, Box box, int column) {
        FloatVector first = FloatVector.fromArray(SPECIES, across, from);
        FloatVector second = FloatVector.fromArray(SPECIES, across, from + table.columns);
        FloatVector third = FloatVector.fromArray(SPECIES, across, from + 2 * table.columns);
        FloatVector firstSlope = FloatVector.fromArray(SPECIES, across, from + table.phaseLength());
        FloatVector secondSlope = FloatVector.fromArray(SPECIES, across, from + table.phaseLength() + table.columns);
        FloatVector thirdSlope = FloatVector.fromArray(SPECIES, across, from + table.phaseLength() + 2 * table.columns);
        for (int row = 0; row < box.rows; row++) {
            int at = box.imageAt + row * box.imageStride + column;
            int i = 6 * row;
            first.mul(down[i])
                    .add(second.mul(down[i + 2]))
                    .add(third.mul(down[i + 4]))
                    .intoArray(images, at);
            firstSlope
                    .mul(down[i])
                    .add(secondSlope.mul(down[i + 2]))
                    .add(thirdSlope.mul(down[i + 4]))
                    .intoArray(images, at + box.imageLength);
            first.mul(down[i + 1])
                    .add(second.mul(down[i + 3]))
                    .add(third.mul(down[i + 5]))
                    .intoArray(images, at + 2 * box.imageLength);
        }
    }

    @Override
    public void correlate(float[] images, float[] weights, float[] target, Box box, float[] lanes) {
        for (int column = 0; column < box.columns; column += STEP) {
            correlateColumn(images, weights, target, box, column, lanes);
        }
    }

    private static void correlateColumn(
            float[] images, float[] weights, float[] target, Box box, int column, float[] lanes) {
        int lane = column % LANES;
        int start = start(column);
        FloatVector value = FloatVector.fromArray(SPECIES, lanes, start);
        FloatVector slopeX = FloatVector.fromArray(SPECIES, lanes, LANES + start);
        FloatVector slopeY = FloatVector.fromArray(SPECIES, lanes, 2 * LANES + start);
        for (int row = 0; row < box.rows; row++) {
            FloatVector light = FloatVector.fromArray(SPECIES, target, box.realAt + row * box.targetStride + column)
                    .mul(FloatVector.fromArray(SPECIES, weights, box.weightAt + row * box.weightStride + column));
            int at = box.imageAt + row * box.imageStride + column;
            value = value.add(FloatVector.fromArray(SPECIES, images, at).mul(light));
            slopeX = slopeX.add(
                    FloatVector.fromArray(SPECIES, images, at + box.imageLength).mul(light));
            slopeY = slopeY.add(FloatVector.fromArray(SPECIES, images, at + 2 * box.imageLength)
                    .mul(light));
        }
        value.intoArray(lanes, lane);
        slopeX.intoArray(lanes, LANES + lane);
        slopeY.intoArray(lanes, 2 * LANES + lane);
    }

    @Override
    public void correlate(float[] images, float[] weights, float[] real, float[] imaginary, Box box, float[] lanes) {
        for (int column = 0; column < box.columns; column += STEP) {
            correlateColumn(images, weights, real, imaginary, box, column, lanes);
        }
    }

    private static void correlateColumn(
            float[] images, float[] weights, float[] real, float[] imaginary, Box box, int column, float[] lanes) {
        int lane = column % LANES;
        int start = start(column);
        FloatVector valueRe = FloatVector.fromArray(SPECIES, lanes, start);
        FloatVector slopeXRe = FloatVector.fromArray(SPECIES, lanes, LANES + start);
        FloatVector slopeYRe = FloatVector.fromArray(SPECIES, lanes, 2 * LANES + start);
        FloatVector valueIm = FloatVector.fromArray(SPECIES, lanes, 3 * LANES + start);
        FloatVector slopeXIm = FloatVector.fromArray(SPECIES, lanes, 4 * LANES + start);
        FloatVector slopeYIm = FloatVector.fromArray(SPECIES, lanes, 5 * LANES + start);
        int length = box.imageLength;
        int pixel = box.weightAt + column;
        int offset = column;
        int end = box.imageAt + box.rows * box.imageStride;
        for (int at = box.imageAt + column; at < end; at += box.imageStride) {
            FloatVector weight = FloatVector.fromArray(SPECIES, weights, pixel);
            FloatVector re =
                    FloatVector.fromArray(SPECIES, real, box.realAt + offset).mul(weight);
            FloatVector im = FloatVector.fromArray(SPECIES, imaginary, box.imaginaryAt + offset)
                    .mul(weight);
            FloatVector a = FloatVector.fromArray(SPECIES, images, at);
            FloatVector b = FloatVector.fromArray(SPECIES, images, at + 3 * length);
            valueRe = valueRe.add(a.mul(re).add(b.mul(im)));
            valueIm = valueIm.add(a.mul(im).sub(b.mul(re)));
            a = FloatVector.fromArray(SPECIES, images, at + length);
            b = FloatVector.fromArray(SPECIES, images, at + 4 * length);
            slopeXRe = slopeXRe.add(a.mul(re).add(b.mul(im)));
            slopeXIm = slopeXIm.add(a.mul(im).sub(b.mul(re)));
            a = FloatVector.fromArray(SPECIES, images, at + 2 * length);
            b = FloatVector.fromArray(SPECIES, images, at + 5 * length);
            slopeYRe = slopeYRe.add(a.mul(re).add(b.mul(im)));
            slopeYIm = slopeYIm.add(a.mul(im).sub(b.mul(re)));
            pixel += box.weightStride;
            offset += box.targetStride;
        }
        valueRe.intoArray(lanes, lane);
        slopeXRe.intoArray(lanes, LANES + lane);
        slopeYRe.intoArray(lanes, 2 * LANES + lane);
        valueIm.intoArray(lanes, 3 * LANES + lane);
        slopeXIm.intoArray(lanes, 4 * LANES + lane);
        slopeYIm.intoArray(lanes, 5 * LANES + lane);
    }

    @Override
    public void correlateParts(
            float[] images, float[] weights, float[] real, float[] imaginary, Box box, float[] lanes) {
        for (int column = 0; column < box.columns; column += STEP) {
            correlatePartsColumn(images, weights, real, imaginary, box, column, lanes);
        }
    }

    private static void correlatePartsColumn(
            float[] images, float[] weights, float[] real, float[] imaginary, Box box, int column, float[] lanes) {
        int start = start(column);
        FloatVector valueRe = FloatVector.fromArray(SPECIES, lanes, start);
        FloatVector slopeXRe = FloatVector.fromArray(SPECIES, lanes, LANES + start);
        FloatVector slopeYRe = FloatVector.fromArray(SPECIES, lanes, 2 * LANES + start);
        FloatVector valueIm = FloatVector.fromArray(SPECIES, lanes, 3 * LANES + start);
        FloatVector slopeXIm = FloatVector.fromArray(SPECIES, lanes, 4 * LANES + start);
        FloatVector slopeYIm = FloatVector.fromArray(SPECIES, lanes, 5 * LANES + start);
        int length = box.imageLength;
        int pixel = box.weightAt + column;
        int offset = column;
        int end = box.imageAt + box.rows * box.imageStride;
        for (int at = box.imageAt + column; at < end; at += box.imageStride) {
            FloatVector weight = FloatVector.fromArray(SPECIES, weights, pixel);
            FloatVector re =
                    FloatVector.fromArray(SPECIES, real, box.realAt + offset).mul(weight);
            FloatVector im = FloatVector.fromArray(SPECIES, imaginary, box.imaginaryAt + offset)
                    .mul(weight);
            FloatVector image = FloatVector.fromArray(SPECIES, images, at);
            valueRe = valueRe.add(image.mul(re));
            valueIm = valueIm.add(image.mul(im));
            image = FloatVector.fromArray(SPECIES, images, at + length);
            slopeXRe = slopeXRe.add(image.mul(re));
            slopeXIm = slopeXIm.add(image.mul(im));
            image = FloatVector.fromArray(SPECIES, images, at + 2 * length);
            slopeYRe = slopeYRe.add(image.mul(re));
            slopeYIm = slopeYIm.add(image.mul(im));
            pixel += box.weightStride;
            offset += box.targetStride;
        }
        int lane = column % LANES;
        valueRe.intoArray(lanes, lane);
        slopeXRe.intoArray(lanes, LANES + lane);
        slopeYRe.intoArray(lanes, 2 * LANES + lane);
        valueIm.intoArray(lanes, 3 * LANES + lane);
        slopeXIm.intoArray(lanes, 4 * LANES + lane);
        slopeYIm.intoArray(lanes, 5 * LANES + lane);
    }

    @Override
    public void gram(float[] images, float[] weights, Box box, float[] lanes) {
        for (int column = 0; column < box.columns; column += STEP) {
            gramColumn(images, weights, box, column, lanes);
        }
    }

    private static void gramColumn(float[] images, float[] weights, Box box, int column, float[] lanes) {
        int start = start(column);
        FloatVector vv = FloatVector.fromArray(SPECIES, lanes, start);
        FloatVector vx = FloatVector.fromArray(SPECIES, lanes, LANES + start);
        FloatVector vy = FloatVector.fromArray(SPECIES, lanes, 2 * LANES + start);
        FloatVector xx = FloatVector.fromArray(SPECIES, lanes, 3 * LANES + start);
        FloatVector xy = FloatVector.fromArray(SPECIES, lanes, 4 * LANES + start);
        FloatVector yy = FloatVector.fromArray(SPECIES, lanes, 5 * LANES + start);
        int length = box.imageLength;
        int pixel = box.weightAt + column;
        int end = box.imageAt + box.rows * box.imageStride;
        for (int at = box.imageAt + column; at < end; at += box.imageStride) {
            FloatVector weight = FloatVector.fromArray(SPECIES, weights, pixel);
            FloatVector value = FloatVector.fromArray(SPECIES, images, at);
            FloatVector slopeX = FloatVector.fromArray(SPECIES, images, at + length);
            FloatVector slopeY = FloatVector.fromArray(SPECIES, images, at + 2 * length);
            FloatVector weighted = value.mul(weight);
            vv = vv.add(weighted.mul(value));
            vx = vx.add(weighted.mul(slopeX));
            vy = vy.add(weighted.mul(slopeY));
            weighted = slopeX.mul(weight);
            xx = xx.add(weighted.mul(slopeX));
            xy = xy.add(weighted.mul(slopeY));
            yy = yy.add(slopeY.mul(weight).mul(slopeY));
            pixel += box.weightStride;
        }
        int lane = column % LANES;
        vv.intoArray(lanes, lane);
        vx.intoArray(lanes, LANES + lane);
        vy.intoArray(lanes, 2 * LANES + lane);
        xx.intoArray(lanes, 3 * LANES + lane);
        xy.intoArray(lanes, 4 * LANES + lane);
        yy.intoArray(lanes, 5 * LANES + lane);
    }

    @Override
    public void skew(float[] images, float[] weights, Box box, float[] lanes) {
        for (int column = 0; column < box.columns; column += STEP) {
            skewColumn(images, weights, box, column, lanes);
        }
    }

    private static void skewColumn(float[] images, float[] weights, Box box, int column, float[] lanes) {
        int start = start(column);
        FloatVector vx = FloatVector.fromArray(SPECIES, lanes, start);
        FloatVector vy = FloatVector.fromArray(SPECIES, lanes, LANES + start);
        FloatVector xy = FloatVector.fromArray(SPECIES, lanes, 2 * LANES + start);
        int length = box.imageLength;
        int pixel = box.weightAt + column;
        int end = box.imageAt + box.rows * box.imageStride;
        for (int at = box.imageAt + column; at < end; at += box.imageStride) {
            FloatVector weight = FloatVector.fromArray(SPECIES, weights, pixel);
            FloatVector re = FloatVector.fromArray(SPECIES, images, at).mul(weight);
            FloatVector im =
                    FloatVector.fromArray(SPECIES, images, at + 3 * length).mul(weight);
            FloatVector slopeXRe = FloatVector.fromArray(SPECIES, images, at + length);
            FloatVector slopeXIm = FloatVector.fromArray(SPECIES, images, at + 4 * length);
            FloatVector slopeYRe = FloatVector.fromArray(SPECIES, images, at + 2 * length);
            FloatVector slopeYIm = FloatVector.fromArray(SPECIES, images, at + 5 * length);
            vx = vx.add(re.mul(slopeXIm).sub(im.mul(slopeXRe)));
            vy = vy.add(re.mul(slopeYIm).sub(im.mul(slopeYRe)));
            xy = xy.add(
                    slopeXRe.mul(weight).mul(slopeYIm).sub(slopeXIm.mul(weight).mul(slopeYRe)));
            pixel += box.weightStride;
        }
        int lane = column % LANES;
        vx.intoArray(lanes, lane);
        vy.intoArray(lanes, LANES + lane);
        xy.intoArray(lanes, 2 * LANES + lane);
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
        for (int column = 0; column < box.columns; column += STEP) {
            addColumn(images, first, secondAt, second, weights, frame, box, column, lanes);
        }
    }

    private static void addColumn(
            float[] images,
            float first,
            int secondAt,
            float second,
            float[] weights,
            float[] frame,
            Box box,
            int column,
            float[] lanes) {
        FloatVector change = FloatVector.fromArray(SPECIES, lanes, start(column));
        int pixel = box.weightAt + column;
        int end = box.imageAt + box.rows * box.imageStride;
        for (int at = box.imageAt + column; at < end; at += box.imageStride) {
            FloatVector light = FloatVector.fromArray(SPECIES, images, at)
                    .mul(first)
                    .add(FloatVector.fromArray(SPECIES, images, at + secondAt).mul(second));
            FloatVector before = FloatVector.fromArray(SPECIES, frame, pixel);
            before.add(light).intoArray(frame, pixel);
            change = change.add(
                    light.mul(0.5f).add(before).mul(light).mul(FloatVector.fromArray(SPECIES, weights, pixel)));
            pixel += box.weightStride;
        }
        change.intoArray(lanes, column % LANES);
    }

    /** Where a column finds the sums so far. */
    private static int start(int column) {
        return column < LANES ? ZEROS : column % LANES;
    }
}
