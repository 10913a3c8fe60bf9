package unravel.solver.pilot;

import java.util.ArrayList;
import java.util.List;
import unravel.imaging.psf.Psf;
import unravel.imaging.psf.PsfShape;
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
    /** Tails are kept as far as they stand this high above the noise, in a bright source. */
    private static final double VISIBLE_LOBE = 0.4;

    private static final double FAINTEST_LOBE = 0.01;

    private final List<Snapshot> kept = new ArrayList<>();
    private int trackCount;

    int trackCount() {
        return trackCount;
    }

    void clear() {
        kept.clear();
        trackCount = 0;
    }

    /** Adds sightings, which are in the order of their tracks, and returns the PSF that all so far show. */
    Psf learnFrom(Residual residual, List<Sighting> all) {
        // Of sources that differ in size, the smaller ones show the PSF.
        int[] sizes = all.stream()
                .mapToInt(seen -> seen.source().curve().size())
                .sorted()
                .toArray();
        int size = sizes[2 * sizes.length / 5];
        List<Sighting> sightings = all.stream()
                .filter(seen -> Math.abs(seen.source().curve().size() - size) <= 1)
                .toList();
        double scale = Math.pow(Psf.SIZE_STEP, size);
        GaussianFit start = new GaussianFit(
                1, scale * residual.psf().sigmaX(), scale * residual.psf().sigmaY());
        double reachX = (residual.isComplex() || residual.scales().interfering() ? ECHO_REACH : REACH) * start.sigmaX();
        double reachY = REACH * start.sigmaY();
        List<List<Snapshot>> runs = runs(residual, sightings, reachX, reachY);
        // Echoes that overlap interfere, and look narrow as often as wide.
        (residual.isComplex() ? runs : start.withoutPairs(runs)).forEach(kept::addAll);
        List<Snapshot> copies = kept.stream().map(Snapshot::copy).toList();
        PsfShape shape = new PsfEstimate(copies, start.fittedTo(copies), reachX, reachY)
                .shape(trackCount >= FEWEST_TRACKS, residual.parts());
        double bright = Quantiles.of(
                sightings.stream().mapToDouble(Sighting::fittedMass).toArray(), 0.8);
        return Psf.of(shape, Math.max(FAINTEST_LOBE, VISIBLE_LOBE / bright));
    }

    private List<List<Snapshot>> runs(Residual residual, List<Sighting> sightings, double reachX, double reachY) {
        boolean foldByTrack = sightings.stream()
                        .mapToInt(seen -> seen.source().id())
                        .distinct()
                        .count()
                >= FEWEST_TRACKS;
        int stride = 1 + (int) (sightings.size() * 4 * reachX * reachY / PIXELS_PER_STAGE);
        Spot spot = residual.newSpot();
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
            runs.get(runs.size() - 1).add(Snapshot.of(sightings.get(i), residual, spot, reachX, reachY, fold));
        }
        return runs;
    }
}
