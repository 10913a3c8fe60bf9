package unravel.solver;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Sketch;
import unravel.curve.Track;
import unravel.imaging.Footprint;
import unravel.preprocess.Observation;
import unravel.solver.energy.Residual;
import unravel.solver.energy.Scales;
import unravel.support.Cancellation;
import unravel.support.Workers;

/** One frame split into what some tracks explain and what they leave, on the stack's scale. */
public record Explanation(float[] model, float[] residual) {
    private static final int PHASE_SWEEPS = 4;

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
        float[] model = new float[left.field().pixels()];
        float[] residual = new float[model.length];
        float[] leftImaginary = left.imaginary(0);
        float[] dataImaginary = data.imaginary(0);
        for (int i = 0; i < model.length; i++) {
            double rest = left.real(0)[i];
            double explained = data.real(0)[i] - rest;
            if (leftImaginary != null && dataImaginary != null) {
                explained = Math.hypot(explained, dataImaginary[i] - leftImaginary[i]);
                rest = Math.hypot(rest, leftImaginary[i]);
            }
            model[i] = (float) (explained * scales.noise() + scales.offset());
            residual[i] = (float) (rest * scales.noise());
        }
        return new Explanation(observation.restore(frame, model, true), observation.restore(frame, residual, false));
    }

    /** Tracks keep no phases, so in a complex frame these are found again, one source at a time. */
    private static void takeOut(List<Sketch> paths, int frame, Residual left) {
        Footprint footprint = left.newFootprint();
        double[][] amplitudes = new double[paths.size()][2];
        double[] overlap = new double[6];
        for (int sweep = 0; sweep < (left.isComplex() ? PHASE_SWEEPS : 1); sweep++) {
            for (int i = 0; i < paths.size(); i++) {
                Sketch path = paths.get(i);
                left.add(0, footprint.place(path.xAt(frame), path.yAt(frame)), amplitudes[i][0], amplitudes[i][1]);
                left.correlate(0, footprint, overlap);
                double phase = left.isComplex() ? Math.atan2(overlap[3], overlap[0]) : 0;
                amplitudes[i][0] = path.massAt(frame) * Math.cos(phase);
                amplitudes[i][1] = path.massAt(frame) * Math.sin(phase);
                left.add(0, footprint, -amplitudes[i][0], -amplitudes[i][1]);
            }
        }
    }
}
