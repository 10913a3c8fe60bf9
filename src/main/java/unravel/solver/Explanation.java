package unravel.solver;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Sketch;
import unravel.curve.Track;
import unravel.imaging.psf.Footprint;
import unravel.imaging.psf.SpotForm;
import unravel.preprocess.Observation;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Spot;
import unravel.solver.moves.Reshape;
import unravel.support.Cancellation;
import unravel.support.Workers;

/** One frame split into what some tracks explain and what they leave, on the stack's scale. */
public record Explanation(float[] model, float[] residual) {
    private static final int PHASE_SWEEPS = 4;
    private static final double USUAL_SIZE_FAVOUR = 1.15;

    public static Explanation of(Observation observation, Scales scales, List<Track> tracks, int frame) {
        Residual left = Residual.of(observation, scales, frame, 1, new Workers(1, new Cancellation()));
        Residual data = left.copy();
        List<Sketch> paths = new ArrayList<>();
        for (Track track : tracks) {
            if (frame >= track.firstFrame() && frame <= track.lastFrame()) {
                paths.add(new Tracks(observation, scales).sketchOf(track));
            }
        }
        takeOut(paths, frame, left);
        float[] model = new float[observation.field().pixels()];
        float[] residual = new float[model.length];
        for (int i = 0; i < model.length; i++) {
            int at = left.layout().index(i);
            double rest = left.part(0, 0)[at];
            double explained = data.part(0, 0)[at] - rest;
            if (left.isComplex()) {
                explained = Math.hypot(explained, data.part(1, 0)[at] - left.part(1, 0)[at]);
                rest = Math.hypot(rest, left.part(1, 0)[at]);
            }
            rest = left.weights(0)[at] > 0 ? rest : 0;
            model[i] = (float) (explained * scales.noise() + scales.offset());
            residual[i] = (float) (rest * scales.noise());
        }
        return new Explanation(observation.restore(frame, model, true), observation.restore(frame, residual, false));
    }

    /** Tracks keep neither phases nor sizes, so these are found again, one source at a time. */
    private static void takeOut(List<Sketch> paths, int frame, Residual left) {
        Spot spot = left.newSpot();
        double[][] amplitudes = new double[paths.size()][2];
        double[] overlap = new double[6];
        double[] gram = new double[Spot.GRAM];
        int[] sizes = paths.stream()
                .mapToInt(path -> !left.holdsEchoes() ? bestSize(path, frame, spot) : 0)
                .toArray();
        for (int sweep = 0; sweep < (left.isComplex() ? PHASE_SWEEPS : 1); sweep++) {
            for (int i = 0; i < paths.size(); i++) {
                Sketch path = paths.get(i);
                spot.at(0, path.xAt(frame), path.yAt(frame), SpotForm.ofSize(sizes[i]))
                        .add(amplitudes[i][0], amplitudes[i][1]);
                spot.measure(overlap, gram);
                double phase = left.isComplex() ? Math.atan2(overlap[3], overlap[0]) : 0;
                amplitudes[i][0] = path.massAt(frame) * Math.cos(phase);
                amplitudes[i][1] = path.massAt(frame) * Math.sin(phase);
                spot.add(-amplitudes[i][0], -amplitudes[i][1]);
            }
        }
    }

    private static int bestSize(Sketch path, int frame, Spot spot) {
        double[] products = new double[Footprint.PRODUCTS];
        double[] gram = new double[Spot.GRAM];
        double mass = path.massAt(frame);
        int best = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int size = Reshape.SMALLEST; size <= Reshape.LARGEST; size += 2) {
            spot.at(0, path.xAt(frame), path.yAt(frame), SpotForm.ofSize(size)).measure(products, gram);
            // Neighbours are still in the frame, so another size must be clearly better.
            double gain = mass * (products[0] - mass * gram[0] / 2) * (size == 0 ? USUAL_SIZE_FAVOUR : 1);
            best = gain > most ? size : best;
            most = Math.max(most, gain);
        }
        return most > 0 ? best : 0;
    }
}
