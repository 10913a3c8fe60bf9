package unravel.solver.pilot;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import unravel.imaging.psf.Anchors;
import unravel.imaging.psf.Profile;
import unravel.imaging.psf.PsfShape;

/**
 * Learns the PSF from the pixels round fitted sources: first a Gaussian, then as much of a free shape, complex and
 * changing across the field, as the sources bear out.
 */
final class PsfEstimate {

    static final Anchors ANCHORS = new Anchors(7, 4);

    /** More freedom must explain this much energy, and this share of all the light. */
    private static final double SIGNIFICANT = 12;

    private static final double NEGLIGIBLE = 3e-4;

    private final List<Snapshot> snapshots;
    private final GaussianFit gaussian;
    private final double reachX;
    private final double reachY;
    private final double worthwhile;

    /** The snapshots are used up. */
    PsfEstimate(List<Snapshot> snapshots, GaussianFit gaussian, double reachX, double reachY) {
        this.snapshots = snapshots;
        this.gaussian = gaussian;
        this.reachX = reachX;
        this.reachY = reachY;
        double light = 0;
        for (Snapshot snapshot : snapshots) {
            double[] inX = snapshot.alongX(dx -> bell(dx / gaussian.sigmaX()));
            double[] inY = snapshot.alongY(dy -> bell(dy / gaussian.sigmaY()));
            for (int at = 0; at < snapshot.weights().length; at++) {
                double value = inX[at % inX.length] * inY[at / inX.length];
                light += snapshot.weights()[at] * value * value / 2;
            }
        }
        worthwhile = SIGNIFICANT + NEGLIGIBLE * light;
    }

    PsfShape shape(boolean mayVary, int parts) {
        Anchors anchors = mayVary ? ANCHORS : Anchors.ONE;
        Profile plainX = Profile.gaussian(gaussian.sigmaX(), reachX);
        Profile zero = plainX.resampled(dx -> 0);
        Profile first = plainX.resampled(dx -> gaussian.height() * plainX.at(dx));
        List<Profile> down = profileInY(first).withVariants(Profile.gaussian(1.1 * gaussian.sigmaY(), reachY));
        for (Snapshot snapshot : snapshots) {
            snapshot.subtract(0, snapshot.alongX(first::at), snapshot.alongY(down.get(0)::at));
        }
        Profile[][][] across = new Profile[anchors.count()][parts][down.size()];
        ProfileFit fit = new ProfileFit(anchors, gaussian.sigmaX(), reachX);
        boolean separable = true;
        boolean real = true;
        for (int term = 0; term < down.size(); term++) {
            for (int part = 0; part < parts; part++) {
                List<Profile> found = profilesInX(fit, anchors, part, down.get(term), zero);
                separable &= term == 0 || found.isEmpty();
                real &= part == 0 || found.isEmpty();
                for (int anchor = 0; anchor < across.length; anchor++) {
                    Profile extra = found.isEmpty() ? zero : found.get(anchor);
                    across[anchor][part][term] =
                            term + part > 0 ? extra : zero.resampled(dx -> first.at(dx) + extra.at(dx));
                }
            }
        }
        for (int anchor = 0; real && anchor < across.length; anchor++) {
            across[anchor] = Arrays.copyOf(across[anchor], 1);
        }
        return new PsfShape(anchors, separable ? down.subList(0, 1) : down, across)
                .centred(gaussian.sigmaX(), gaussian.sigmaY());
    }

    /** The one profile in y that best goes with a profile in x. */
    private Profile profileInY(Profile across) {
        Profile plain = Profile.gaussian(gaussian.sigmaY(), reachY);
        ProfileFit fit = new ProfileFit(Anchors.ONE, gaussian.sigmaY(), reachY);

        for (Snapshot snapshot : snapshots) {
            double[] inX = snapshot.alongX(across::at);
            for (int row = 0; row < snapshot.rows(); row++) {
                double offset = snapshot.top() + row;
                addLine(fit, snapshot, 0, row * inX.length, 1, inX, offset, plain.at(offset));
            }
            fit.place(snapshot.fold(), 0, 0);
        }
        List<DoubleUnaryOperator> extra = fit.solve(worthwhile);
        return extra.isEmpty()
                ? plain
                : plain.resampled(dy -> plain.at(dy) + extra.get(0).applyAsDouble(dy));
    }

    /** What goes with a profile in y, at each anchor, if anything does. Takes it out of the snapshots. */
    private List<Profile> profilesInX(ProfileFit fit, Anchors anchors, int part, Profile down, Profile grid) {
        fit.clear();
        for (Snapshot snapshot : snapshots) {
            double[] inY = snapshot.alongY(down::at);

            for (int column = 0; column < snapshot.columns(); column++) {
                addLine(fit, snapshot, part, column, snapshot.columns(), inY, snapshot.left() + column, 0);
            }
            fit.place(snapshot.fold(), snapshot.u(), snapshot.v());
        }
        List<Profile> found =
                fit.solve(worthwhile).stream().map(grid::resampled).toList();
        int[] corners = new int[4];
        float[] shares = new float[4];
        for (int i = 0; i < snapshots.size() && !found.isEmpty(); i++) {
            Snapshot snapshot = snapshots.get(i);
            anchors.around(snapshot.u(), snapshot.v(), corners, shares);
            double[] inX =
                    snapshot.alongX(dx -> shares[0] * found.get(corners[0]).at(dx)
                            + shares[1] * found.get(corners[1]).at(dx)
                            + shares[2] * found.get(corners[2]).at(dx)
                            + shares[3] * found.get(corners[3]).at(dx));
            snapshot.subtract(part, inX, snapshot.alongY(down::at));
        }
        return found;
    }

    /** One sample: the height of a profile along a line of pixels, less what is known of it already. */
    private static void addLine(
            ProfileFit fit,
            Snapshot snapshot,
            int part,
            int from,
            int stride,
            double[] profile,
            double offset,
            double known) {
        double weight = 0;
        double sum = 0;
        for (int i = 0; i < profile.length; i++) {
            double weighted = snapshot.weights()[from + i * stride] * profile[i];
            weight += weighted * profile[i];
            sum += weighted * snapshot.parts()[part][from + i * stride];
        }
        if (weight > 0) {
            fit.add(offset, sum / weight - known, weight);
        }
    }

    private static double bell(double widths) {
        return Math.exp(-widths * widths / 2);
    }
}
