package unravel.support.loops;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainSums}, operation for operation, on several values at once. */
final class VectorSums implements Sums {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() >= LANES ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;

    private static final int STEP = FLOATS.length();

    VectorSums() {
        if (FloatVector.SPECIES_PREFERRED.length() < STEP) {
            throw new UnsupportedOperationException("Emulated vectors are far slower than plain loops.");
        }
    }

    @Override
    public float dot(float[] one, float[] other) {
        float[] partial = new float[PlainSums.PARTIAL_SUMS];
        int whole = one.length / LANES * LANES;
        for (int i = 0; i < whole; i += STEP) {
            int at = i & (PlainSums.PARTIAL_SUMS - 1);
            FloatVector.fromArray(FLOATS, one, i)
                    .mul(FloatVector.fromArray(FLOATS, other, i))
                    .add(FloatVector.fromArray(FLOATS, partial, at))
                    .intoArray(partial, at);
        }
        return PlainSums.finish(partial, one, other, whole);
    }

    @Override
    public void addTaps(float[] sum, float[] values, int at, float[] taps, int first, int step) {
        int near = first * step;
        int middle = near + step;
        int far = middle + step;
        float nearTap = taps[first];
        float middleTap = taps[first + 1];
        float farTap = taps[first + 2];
        for (int i = 0; i < sum.length; i += STEP) {
            FloatVector.fromArray(FLOATS, sum, i)
                    .add(FloatVector.fromArray(FLOATS, values, at + i - near)
                            .add(FloatVector.fromArray(FLOATS, values, at + i + near))
                            .mul(nearTap))
                    .add(FloatVector.fromArray(FLOATS, values, at + i - middle)
                            .add(FloatVector.fromArray(FLOATS, values, at + i + middle))
                            .mul(middleTap))
                    .add(FloatVector.fromArray(FLOATS, values, at + i - far)
                            .add(FloatVector.fromArray(FLOATS, values, at + i + far))
                            .mul(farTap))
                    .intoArray(sum, i);
        }
    }
}
