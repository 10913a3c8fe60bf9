package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import unravel.imaging.psf.Psf;
import unravel.imaging.psf.PsfShape;
import unravel.imaging.psf.SpotForm;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Spot;
import unravel.support.Quantiles;

/** Collects pictures of the PSF from the sources that stand alone, stage after stage, and learns the PSF from all. */
final class Snapshots {
    /** In widths. An array's side lobes reach further across than down. */
    private static final double ECHO_REACH = 11;

    private static final double REACH = 6.5;
    private static final int PIXELS_PER_STAGE = 200_000;
    private static final int RUN = 4;
    /** With fewer tracks, a change across the field cannot be told from the differences between sources. */
    private static final int FEWEST_TRACKS = 8;

    private static final int ENOUGH_TO_KEEP = 40;
    /** Tails are kept as far as they stand this high above the noise, in a bright source. */
    private static final double VISIBLE_LOBE = 0.4;

    private static final double FAINTEST_LOBE = 0.01;

    private final List<Snapshot> kept = new ArrayList<>();
    private final double[] coverage = new double[PsfEstimate.ANCHORS.count()];
    private int trackCount;

    /** For each of {@link PsfEstimate#ANCHORS}, about how many tracks were seen there. */
    double[] coverage() {
        return coverage.clone();
    }

    int trackCount() {
        return trackCount;
    }

    void clear() {
        kept.clear();
        Arrays.fill(coverage, 0);
        trackCount = 0;
    }

    /**
     * Adds sightings, which are in the order of their tracks, and returns the PSF that all so far show.
     *
     * @param confirmed whether the residual's own PSF fits them without fault; it is kept if enough others showed it
     */
    Psf learnFrom(Residual residual, List<Sighting> all, boolean confirmed) {
        boolean settled = confirmed && trackCount >= ENOUGH_TO_KEEP;
        // Of sources that differ in size, the smaller ones show the PSF.
        SpotForm usual = new SpotForm(
                quantile(all, SpotForm::width, 0.4),
                quantile(all, SpotForm::height, 0.4),
                quantile(all, SpotForm::pitch, 0.5));
        List<Sighting> sightings = all.stream()
                .filter(seen -> Math.abs(seen.form().height() - usual.height()) <= 2)
                .toList();
        GaussianFit start = new GaussianFit(
                1,
                usual.scaleX() * residual.psf().sigmaX(),
                usual.scaleY() * residual.psf().sigmaY());
        double reachX = (residual.holdsEchoes() ? ECHO_REACH : REACH) * start.sigmaX();
        double reachY = REACH * start.sigmaY();
        List<List<Snapshot>> runs = runs(residual, sightings, reachX, reachY, usual.pitch());
        // Echoes that overlap interfere, and look narrow as often as wide.
        (residual.isComplex() ? runs : start.withoutPairs(runs)).forEach(kept::addAll);
        if (settled) {
            return residual.psf();
        }
        List<Snapshot> copies = kept.stream().map(Snapshot::copy).toList();
        PsfShape shape = new PsfEstimate(copies, start.fittedTo(copies), reachX, reachY)
                .shape(trackCount >= FEWEST_TRACKS, residual.parts());
        double bright = Quantiles.of(
                sightings.stream().mapToDouble(Sighting::fittedMass).toArray(), 0.8);
        return Psf.of(shape, Math.max(FAINTEST_LOBE, VISIBLE_LOBE / bright));
    }

    private static int quantile(List<Sighting> sightings, ToIntFunction<SpotForm> part, double share) {
        return sightings.stream()
                .map(Sighting::form)
                .mapToInt(part)
                .sorted()
                .toArray()[(int) (share * sightings.size())];
    }

    private List<List<Snapshot>> runs(
            Residual residual, List<Sighting> sightings, double reachX, double reachY, int pitch) {
        boolean foldByTrack = sightings.stream()
                        .mapToInt(seen -> seen.source().id())
                        .distinct()
                        .count()
                >= FEWEST_TRACKS;
        int stride = 1 + (int) (sightings.size() * 4 * reachX * reachY / PIXELS_PER_STAGE);
        Spot spot = residual.newSpot();
        double[] reached = new double[coverage.length];
        int[] corners = new int[4];
        float[] shares = new float[4];
        List<List<Snapshot>> runs = new ArrayList<>();
        for (int i = 0; i < sightings.size(); i += stride) {
            boolean newTrack = i == 0
                    || sightings.get(i).source().id()
                            != sightings.get(i - stride).source().id();
            trackCount += newTrack ? 1 : 0;
            if (newTrack || runs.get(runs.size() - 1).size() == RUN) {
                runs.add(new ArrayList<>());
            }
            int fold = (foldByTrack ? trackCount : runs.size()) % 2;
            Snapshot snapshot = Snapshot.of(sightings.get(i), residual, spot, reachX, reachY, fold);
            snapshot.turn((pitch - sightings.get(i).form().pitch())
                    * SpotForm.PITCH_STEP
                    / residual.psf().sigmaY());
            runs.get(runs.size() - 1).add(snapshot);
            if (newTrack) {
                Arrays.fill(reached, 0);
            }
            PsfEstimate.ANCHORS.around(snapshot.u(), snapshot.v(), corners, shares);
            for (int corner = 0; corner < corners.length; corner++) {
                double more = Math.max(0, shares[corner] - reached[corners[corner]]);
                reached[corners[corner]] += more;
                coverage[corners[corner]] += more;
            }
        }
        return runs;
    }
}
