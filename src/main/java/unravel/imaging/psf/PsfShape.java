package unravel.imaging.psf;

import java.util.Arrays;
import java.util.List;

/**
 * A PSF as a short sum of terms, each a real profile in y times a complex profile in x. The profiles in y hold for the
 * whole field; those in x differ from anchor to anchor, which lets the PSF widen, tilt and bend along both axes.
 *
 * @param down for each term; orthogonal to each other
 * @param across by anchor, then by part (the real one, and the imaginary one if there is any), then by term
 */
public record PsfShape(Anchors anchors, List<Profile> down, Profile[][][] across) {
    /** Fainter than this share of the peak, a pixel does not count towards the centre. */
    private static final double CORE = 0.5;

    private static final int CORE_STEPS = 20;

    public static PsfShape separable(Profile across, Profile down) {
        return new PsfShape(Anchors.ONE, List.of(down), new Profile[][][] {{{across}}});
    }

    public int terms() {
        return down.size();
    }

    public int parts() {
        return across[0].length;
    }

    /** The real (0) or imaginary (1) part at an anchor. */
    public double value(int anchor, int part, double dx, double dy) {
        double sum = 0;
        for (int term = 0; term < terms() && part < parts(); term++) {
            sum += across[anchor][part][term].at(dx) * down.get(term).at(dy);
        }
        return sum;
    }

    public double magnitude(int anchor, double dx, double dy) {
        double re = value(anchor, 0, dx, dy);
        double im = value(anchor, 1, dx, dy);
        return Math.sqrt(re * re + im * im);
    }

    /** For each anchor, half the mean power of the PSF's difference from that at the next anchors, over its own. */
    public double[] roughness() {
        double[] roughness = new double[anchors.count()];
        Arrays.setAll(
                roughness,
                anchor -> anchors.neighbours(anchor)
                        .mapToDouble(other -> power(anchor, other, 1) / (2 * power(anchor, other, 0)))
                        .average()
                        .orElse(0));
        return roughness;
    }

    /** Of the PSF at an anchor, less a share of that at another. */
    private double power(int anchor, int other, double share) {
        double power = 0;
        for (int term = 0; term < terms(); term++) {
            double norm = down.get(term).dot(down.get(term)::at);
            for (int part = 0; part < parts(); part++) {
                Profile own = across[anchor][part][term];
                Profile theirs = across[other][part][term];
                Profile difference = own.resampled(dx -> own.at(dx) - share * theirs.at(dx));
                power += norm * difference.dot(difference::at);
            }
        }
        return power;
    }

    /**
     * The same PSF with, at every anchor, the centroid of its core on the source and a value of 1 there. Frames cannot
     * tell a shift of the PSF from a shift of all sources, so this is what defines a position and an amplitude.
     *
     * @param sigmaX roughly its width
     */
    public PsfShape centred(double sigmaX, double sigmaY) {
        Profile[][][] moved = new Profile[anchors.count()][parts()][terms()];
        for (int anchor = 0; anchor < moved.length; anchor++) {
            double[] centre = centroid(anchor, 2.5 * sigmaX, 2.5 * sigmaY);
            double re = value(anchor, 0, centre[0], centre[1]);
            double im = value(anchor, 1, centre[0], centre[1]);
            double power = re * re + im * im;
            double[][] turn = {{re / power, im / power}, {-im / power, re / power}};
            for (int term = 0; term < terms(); term++) {
                double[] shares = sharesOfShifted(down.get(term), centre[1]);
                for (int part = 0; part < parts(); part++) {
                    double[][] byPart = Arrays.stream(turn[part])
                            .mapToObj(factor -> Arrays.stream(shares)
                                    .map(share -> factor * share)
                                    .toArray())
                            .toArray(double[][]::new);
                    moved[anchor][part][term] = mixed(across[anchor], byPart, centre[0]);
                }
            }
        }
        return new PsfShape(anchors, down, moved);
    }

    /**
     * A phase that turns with depth, spread over real profiles in y: each of the PSF's own becomes a sum of these, with
     * complex factors.
     *
     * @param cos the factors' real parts, by new profile and then by old one
     */
    record Turn(List<Profile> down, double[][] cos, double[][] sin) {}

    /** By so many more radians for each pixel of depth. */
    Turn turning(double rate) {
        Profile main = down.get(0);
        List<Profile> basis = terms() == 1 ? main.withVariants(main) : down;
        Turn turn = new Turn(basis, new double[basis.size()][terms()], new double[basis.size()][terms()]);
        for (int term = 0; term < basis.size(); term++) {
            Profile target = basis.get(term);
            double norm = target.dot(target::at);
            for (int old = 0; old < terms(); old++) {
                Profile profile = down.get(old);
                turn.cos[term][old] = target.dot(dy -> profile.at(dy) * Math.cos(rate * dy)) / norm;
                turn.sin[term][old] = target.dot(dy -> profile.at(dy) * Math.sin(rate * dy)) / norm;
            }
        }
        return turn;
    }

    /** How much of one profile in y each of them holds, once it has been shifted. */
    private double[] sharesOfShifted(Profile target, double shift) {
        double norm = target.dot(target::at);
        return down.stream()
                .mapToDouble(profile -> target.dot(dy -> profile.at(dy + shift)) / norm)
                .toArray();
    }

    /** Profiles and their shares are both by part and then by term. */
    private static Profile mixed(Profile[][] profiles, double[][] shares, double shift) {
        return profiles[0][0].resampled(dx -> {
            double sum = 0;
            for (int part = 0; part < profiles.length; part++) {
                for (int term = 0; term < shares[part].length; term++) {
                    sum += shares[part][term] * profiles[part][term].at(dx + shift);
                }
            }
            return sum;
        });
    }

    private double[] centroid(int anchor, double reachX, double reachY) {
        double[][] image = magnitudes(anchor, reachX / CORE_STEPS, CORE_STEPS, reachY / CORE_STEPS, CORE_STEPS);
        double peak = 0;
        for (double[] row : image) {
            for (double value : row) {
                peak = Math.max(peak, value);
            }
        }
        double total = 0;
        double[] centre = new double[2];
        for (int row = 0; row < image.length; row++) {
            for (int column = 0; column < image.length; column++) {
                double weight = Math.max(0, image[row][column] - CORE * peak);
                total += weight;
                centre[0] += weight * (column - CORE_STEPS) * reachX / CORE_STEPS;
                centre[1] += weight * (row - CORE_STEPS) * reachY / CORE_STEPS;
            }
        }
        return new double[] {centre[0] / total, centre[1] / total};
    }

    /** By row and column, on a grid that has so many steps to each side of the source. */
    public double[][] magnitudes(int anchor, double stepX, int halfX, double stepY, int halfY) {
        double[][][] inX = new double[2][terms()][2 * halfX + 1];
        for (int part = 0; part < parts(); part++) {
            for (int term = 0; term < terms(); term++) {
                for (int column = -halfX; column <= halfX; column++) {
                    inX[part][term][column + halfX] = across[anchor][part][term].at(column * stepX);
                }
            }
        }
        double[][] image = new double[2 * halfY + 1][2 * halfX + 1];
        double[] inY = new double[terms()];
        for (int row = 0; row < image.length; row++) {
            for (int term = 0; term < inY.length; term++) {
                inY[term] = down.get(term).at((row - halfY) * stepY);
            }
            for (int column = 0; column <= 2 * halfX; column++) {
                double re = 0;
                double im = 0;
                for (int term = 0; term < inY.length; term++) {
                    re += inX[0][term][column] * inY[term];
                    im += inX[1][term][column] * inY[term];
                }
                image[row][column] = Math.sqrt(re * re + im * im);
            }
        }
        return image;
    }
}
