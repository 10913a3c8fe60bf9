package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.imaging.Footprint;
import unravel.imaging.Profile;
import unravel.imaging.Psf;
import unravel.settings.PsfSigma;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Source;
import unravel.support.BandedSystem;
import unravel.support.Quantiles;

/** Corrects the PSF from the residual round fitted sources: along each axis its width, growth with depth and shape. */
final class PsfEstimate {
    private static final int WIDTH = 0;
    private static final int GROWTH = 1;
    private static final int PEDESTAL = 2;
    private static final int FIRST_BUMP = 3;
    private static final int UNKNOWNS = FIRST_BUMP + Profile.BUMPS;
    private static final int MOST_SIGHTINGS = 1200;
    private static final int RUN = 8;
    /** How much the widths of single sources may differ at least, relative to the PSF's. */
    private static final double WIDTH_SCATTER = 0.08;

    private static final int TABLE_STEPS = 32;
    /** A departure from a plain Gaussian is kept only if it lowers the energy by more than chance would. */
    private static final double SIGNIFICANT = 25;

    private static final double NEGLIGIBLE_BUMP = 0.02;
    private static final double NEGLIGIBLE_GROWTH = 0.06;
    /** In standard deviations of one frame. */
    private static final double VISIBLE_LOBE = 0.6;

    private final Residual residual;
    private final boolean alongX;
    private final Psf.Axis axis;
    /** The slope for each unknown, then the profile and its cut-off tail, by distance in widths. */
    private final double[][] table = new double[(int) (Profile.FURTHEST * TABLE_STEPS) + 2][UNKNOWNS + 2];

    private final BandedSystem system = new BandedSystem();

    private PsfEstimate(Residual residual, boolean alongX) {
        this.residual = residual;
        this.alongX = alongX;
        axis = alongX ? residual.psf().x() : residual.psf().y();
        Profile profile = axis.profile();
        for (int i = 0; i < table.length; i++) {
            double u = (double) i / TABLE_STEPS;
            table[i][WIDTH] = -u * (profile.untapered(u + 0.01) - profile.untapered(u - 0.01)) / 0.02;
            for (int bump = 0; bump < Profile.BUMPS; bump++) {
                table[i][FIRST_BUMP + bump] = Profile.bump(bump, u);
            }
            table[i][UNKNOWNS] = profile.value(u);
            table[i][UNKNOWNS + 1] = profile.untapered(u) / profile.untapered(0) - profile.value(u);
        }
        system.reset(UNKNOWNS, UNKNOWNS - 1);
    }

    /** Lobes that a typical source, of the given contrast, hides in the noise are left out: they only cost time. */
    static Psf of(Residual residual, List<Sighting> sightings, double contrast) {
        double faintest = Math.max(0.015, VISIBLE_LOBE / contrast);
        return new Psf(
                new PsfEstimate(residual, true).fit(sightings, faintest),
                new PsfEstimate(residual, false).fit(sightings, faintest));
    }

    private Psf.Axis fit(List<Sighting> sightings, double faintest) {
        Footprint footprint = residual.newFootprint();
        for (Sighting sighting : withoutPairs(sightings, footprint)) {
            add(sighting, footprint);
        }
        // Wide priors, which matter only where the sightings say nothing.
        system.addSquare(new int[] {GROWTH}, new double[] {1}, 1, 10, axis.growth());
        for (int bump = 0; bump < Profile.BUMPS; bump++) {
            system.addSquare(
                    new int[] {FIRST_BUMP + bump},
                    new double[] {1},
                    1,
                    200,
                    axis.profile().bumpHeight(bump));
        }
        double[] free = new double[UNKNOWNS];
        double[] plain = new double[UNKNOWNS];
        double[] damping = new double[UNKNOWNS];
        Arrays.fill(damping, 1);
        double freeGain = system.solve(damping, free);
        boolean growthIsSure = Math.abs(axis.growth() + free[GROWTH]) * Math.sqrt(system.diagonal(GROWTH)) > 8;
        double[] heights = new double[Profile.BUMPS];
        double tallest = 0;
        for (int bump = 0; bump < Profile.BUMPS; bump++) {
            heights[bump] = Math.max(-0.5, Math.min(0.5, axis.profile().bumpHeight(bump) + free[FIRST_BUMP + bump]));
            tallest = Math.max(tallest, Math.abs(heights[bump]));
        }
        Arrays.fill(damping, FIRST_BUMP, UNKNOWNS, Double.POSITIVE_INFINITY);
        double plainGain = system.solve(damping, plain);
        boolean wasShaped = !axis.profile().equals(Profile.GAUSSIAN);
        boolean shaped = wasShaped || (freeGain - plainGain > SIGNIFICANT && tallest > NEGLIGIBLE_BUMP);
        double[] step = shaped ? free : plain;
        if (Double.isNaN(freeGain + plainGain)) {
            return axis;
        }
        double width = axis.width() * Math.exp(Math.max(-0.4, Math.min(0.4, step[WIDTH])));
        double growth = Math.max(-1, Math.min(1, axis.growth() + step[GROWTH]));
        return new Psf.Axis(
                shaped ? new Profile(heights, faintest) : Profile.GAUSSIAN,
                Math.max(PsfSigma.MINIMUM, Math.min(PsfSigma.MAXIMUM, width)),
                growthIsSure && Math.abs(growth) > NEGLIGIBLE_GROWTH ? growth : 0);
    }

    /**
     * Two sources that were fitted as one look wide, and nothing looks narrow, so runs of sightings that are clearly wider
     * than the narrower ones are left out. Leaves the system empty.
     */
    private List<Sighting> withoutPairs(List<Sighting> sightings, Footprint footprint) {
        int stride = RUN * (1 + sightings.size() / MOST_SIGHTINGS);
        int runs = (sightings.size() + stride - 1) / stride;
        double[] widening = new double[runs];
        double[] error = new double[runs];
        for (int run = 0; run < runs; run++) {
            for (Sighting sighting : sightings.subList(run * stride, Math.min(sightings.size(), run * stride + RUN))) {
                add(sighting, footprint);
            }
            widening[run] = -system.gradient(WIDTH) / (system.diagonal(WIDTH) + 1);
            error[run] = 1 / Math.sqrt(system.diagonal(WIDTH) + 1);
            system.reset(UNKNOWNS, UNKNOWNS - 1);
        }
        double narrow = Quantiles.of(widening, 0.3);
        // Real sources differ in width, and the narrow side shows by how much.
        double scatter = Math.max(WIDTH_SCATTER, 3 * (narrow - Quantiles.of(widening, 0.05)));
        List<Sighting> kept = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            if (widening[run] < narrow + 3 * error[run] + scatter) {
                kept.addAll(sightings.subList(run * stride, Math.min(sightings.size(), run * stride + RUN)));
            }
        }
        return kept;
    }

    /** Sums the residual across the other axis, and regresses it on the unknowns, with the source's mass left free. */
    private void add(Sighting sighting, Footprint footprint) {
        footprint.place(sighting.x(), sighting.y());
        double depth = Footprint.depth(sighting.y(), residual.height());
        double width = axis.widthAt(depth);
        double centre = alongX ? sighting.x() : sighting.y();
        int from = Math.max(0, (int) Math.ceil(centre - Profile.FURTHEST * width));
        int to = Math.min(
                (alongX ? residual.width() : residual.height()) - 1, (int) (centre + Profile.FURTHEST * width));
        double mass = sighting.fittedMass();
        double[][] rows = new double[Math.max(0, to - from + 1)][UNKNOWNS + 2];
        double[] shared = new double[UNKNOWNS + 2];
        double power = 0;
        for (int i = 0; i < (alongX ? footprint.rows : footprint.columns); i++) {
            power += Math.pow((alongX ? footprint.rowValues : footprint.columnValues)[i], 2);
        }
        for (int pixel = from; pixel <= to; pixel++) {
            double[] row = rows[pixel - from];
            double[] entry = table[(int) Math.round(Math.abs(pixel - centre) / width * TABLE_STEPS)];
            for (int k = 0; k <= UNKNOWNS; k++) {
                row[k] = mass * entry[k];
            }
            row[GROWTH] = row[WIDTH] * depth / (1 + axis.growth() * depth);
            row[PEDESTAL] = residual.isComplex() ? 0 : 1;
            row[UNKNOWNS + 1] = mass * entry[UNKNOWNS + 1] - across(sighting, footprint, pixel) / power;
            for (int k = 0; k < row.length; k++) {
                shared[k] += row[k] * row[UNKNOWNS];
            }
        }
        int[] indices = new int[UNKNOWNS];
        Arrays.setAll(indices, k -> k);
        for (double[] row : rows) {
            double share = row[UNKNOWNS] / shared[UNKNOWNS];
            for (int k = 0; k < row.length; k++) {
                row[k] -= share * shared[k];
            }
            system.addSquare(indices, row, UNKNOWNS, power, row[UNKNOWNS + 1]);
        }
    }

    /** The residual on one line through the source, weighted by the other axis and turned to the source's phase. */
    private double across(Sighting sighting, Footprint footprint, int pixel) {
        Source source = sighting.source();
        int at = sighting.frame() - source.first();
        float[] real = residual.real(sighting.frame());
        float[] imaginary = residual.imaginary(sighting.frame());
        double sum = 0;
        for (int i = 0; i < (alongX ? footprint.rows : footprint.columns); i++) {
            int index = alongX
                    ? (footprint.top + i) * residual.width() + pixel
                    : pixel * residual.width() + footprint.left + i;
            double value = source.re()[at] * real[index] + (imaginary == null ? 0 : source.im()[at] * imaginary[index]);
            sum += value * (alongX ? footprint.rowValues : footprint.columnValues)[i];
        }
        return sum / sighting.fittedMass();
    }
}
