package unravel.imaging.psf;

import static unravel.imaging.psf.Kernels.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainColumnKernels}, operation for operation, on several columns at once. */
final class VectorColumnKernels implements ColumnKernels {
    private static final VectorSpecies<Float> SPECIES =
            FloatVector.SPECIES_PREFERRED.length() >= LANES ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;
    private static final int STEP = SPECIES.length();

    VectorColumnKernels() {
        if (FloatVector.SPECIES_PREFERRED.length() < STEP) {
            throw new UnsupportedOperationException("Emulated vectors are far slower than plain loops.");
        }
    }

    @Override
    public void correlate(
            float[] down,
            int rows,
            float[] weights,
            float[] real,
            float[] imaginary,
            int at,
            int stride,
            float[] sums) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector zero = FloatVector.fromArray(SPECIES, sums, ZEROS);
            FloatVector valueRe = zero;
            FloatVector slopeRe = zero;
            FloatVector valueIm = zero;
            FloatVector slopeIm = zero;
            FloatVector values = zero;
            FloatVector mixed = zero;
            FloatVector slopes = zero;
            for (int i = 0, pixel = at + lane; i < 2 * rows; i += 2, pixel += stride) {
                FloatVector d = FloatVector.broadcast(SPECIES, down[i]);
                FloatVector s = FloatVector.broadcast(SPECIES, down[i + 1]);
                FloatVector weight = FloatVector.fromArray(SPECIES, weights, pixel);
                FloatVector value = weight.mul(d);
                FloatVector slope = weight.mul(s);
                FloatVector re = FloatVector.fromArray(SPECIES, real, pixel);
                FloatVector im = FloatVector.fromArray(SPECIES, imaginary, pixel);
                valueRe = value.mul(re).add(valueRe);
                slopeRe = slope.mul(re).add(slopeRe);
                valueIm = value.mul(im).add(valueIm);
                slopeIm = slope.mul(im).add(slopeIm);
                values = value.mul(d).add(values);
                mixed = value.mul(s).add(mixed);
                slopes = slope.mul(s).add(slopes);
            }
            valueRe.intoArray(sums, lane);
            slopeRe.intoArray(sums, LANES + lane);
            valueIm.intoArray(sums, 2 * LANES + lane);
            slopeIm.intoArray(sums, 3 * LANES + lane);
            values.intoArray(sums, 4 * LANES + lane);
            mixed.intoArray(sums, 5 * LANES + lane);
            slopes.intoArray(sums, 6 * LANES + lane);
        }
    }

    @Override
    public void overlap(
            float[] down,
            int downAt,
            float[] other,
            int otherAt,
            int rows,
            float[] weights,
            int at,
            int stride,
            float[] sums) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector zero = FloatVector.fromArray(SPECIES, sums, ZEROS);
            FloatVector values = zero;
            FloatVector ownSlopes = zero;
            FloatVector otherSlopes = zero;
            FloatVector slopes = zero;
            for (int i = 0, pixel = at + lane; i < 2 * rows; i += 2, pixel += stride) {
                FloatVector weight = FloatVector.fromArray(SPECIES, weights, pixel);
                FloatVector value = weight.mul(down[downAt + i]);
                FloatVector slope = weight.mul(down[downAt + i + 1]);
                FloatVector d = FloatVector.broadcast(SPECIES, other[otherAt + i]);
                FloatVector s = FloatVector.broadcast(SPECIES, other[otherAt + i + 1]);
                values = value.mul(d).add(values);
                ownSlopes = slope.mul(d).add(ownSlopes);
                otherSlopes = value.mul(s).add(otherSlopes);
                slopes = slope.mul(s).add(slopes);
            }
            values.intoArray(sums, lane);
            ownSlopes.intoArray(sums, LANES + lane);
            otherSlopes.intoArray(sums, 2 * LANES + lane);
            slopes.intoArray(sums, 3 * LANES + lane);
        }
    }

    @Override
    public void add(
            float[] across,
            int acrossAt,
            float factor,
            float[] down,
            int rows,
            float[] weights,
            float[] frame,
            int at,
            int stride,
            float[] sums) {
        for (int lane = 0; lane < LANES; lane += STEP) {
            FloatVector profile =
                    FloatVector.fromArray(SPECIES, across, acrossAt + lane).mul(factor);
            FloatVector zero = FloatVector.fromArray(SPECIES, sums, ZEROS);
            FloatVector change = zero;
            for (int i = 0, pixel = at + lane; i < 2 * rows; i += 2, pixel += stride) {
                FloatVector light = profile.mul(down[i]);
                FloatVector before = FloatVector.fromArray(SPECIES, frame, pixel);
                before.add(light).intoArray(frame, pixel);
                change = light.mul(0.5f)
                        .add(before)
                        .mul(light)
                        .mul(FloatVector.fromArray(SPECIES, weights, pixel))
                        .add(change);
            }
            change.intoArray(sums, lane);
        }
    }
}
