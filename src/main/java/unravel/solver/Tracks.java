package unravel.solver;

import java.util.ArrayList;
import java.util.List;
import unravel.curve.Carriage;
import unravel.curve.Curve;
import unravel.curve.Piece;
import unravel.curve.Sketch;
import unravel.curve.Track;
import unravel.imaging.TissueMotion;
import unravel.preprocess.Field;
import unravel.preprocess.Observation;
import unravel.solver.energy.Scales;
import unravel.solver.energy.Source;
import unravel.solver.state.SolverState;

/** Converts between the solver's sources, in the field and in units of the noise, and tracks, in the stack's terms. */
record Tracks(Observation observation, Scales scales) {

    List<Track> of(SolverState state, boolean lifted) {
        List<Track> tracks = new ArrayList<>();
        for (Source source : state.sources().all()) {
            if (!Remnants.isOne(source, observation, scales)) {
                tracks.add(Carriage.carried(of(source, lifted), motion()));
            }
        }
        return tracks;
    }

    Sketch sketchOf(Track seen) {
        Track track = Carriage.steadied(seen, motion()).heldStill();
        Sketch sketch = Sketch.blank(track.firstFrame(), track.lastFrame());
        for (int i = 0; i < track.frameCount(); i++) {
            double x = track.x()[i] - observation.field().left();
            double y = track.y()[i] - observation.field().top();
            sketch.set(track.firstFrame() + i, x, y, observation.heightOf(track.amplitude()[i], x, y) / scales.noise());
        }
        return sketch;
    }

    /** In the stack's coordinates. */
    private TissueMotion motion() {
        return observation
                .motion()
                .shifted(observation.field().left(), observation.field().top(), 0);
    }

    private Track of(Source source, boolean lifted) {
        Curve curve = source.curve();
        double[][] samples = curve.sample();
        double[] vx = samples[Piece.RATE + Piece.X];
        double[] vy = samples[Piece.RATE + Piece.Y];
        if (curve.discretisation().support() == 2) {
            centreAtCorners(vx, curve);
            centreAtCorners(vy, curve);
        }
        double[] theta = lifted ? samples[Piece.THETA] : headings(vx, vy);
        double turn = lifted ? turnToForwards(theta, vx, vy) : 0;
        double[] amplitude = new double[curve.length()];
        double evidence = 0;
        for (int i = 0; i < amplitude.length; i++) {
            double mass = samples[Piece.MASS][i];
            amplitude[i] = source.isUnseen(curve.first() + i)
                    ? 0
                    : observation.amplitudeOf(
                            Math.max(0, mass) * scales.noise(), samples[Piece.X][i], samples[Piece.Y][i]);
            evidence += Math.pow(scales.clarity(mass), 2) * scales.psf().power();
        }
        Field field = observation.field();
        return new Track(
                source.id(),
                0,
                curve.first(),
                floats(samples[Piece.X], field.left()),
                floats(samples[Piece.Y], field.top()),
                floats(theta, turn),
                floats(vx, 0),
                floats(vy, 0),
                amplitude,
                Math.sqrt(evidence / scales.memory()),
                controlPoints(curve, lifted ? turn : Double.NaN, theta));
    }

    /** At a node two pieces meet with different velocities; the last frame has only the one before it. */
    private static void centreAtCorners(double[] velocity, Curve curve) {
        for (int i = velocity.length - 1; i > 0; i--) {
            if ((curve.first() + i) % curve.discretisation().spacing() == 0) {
                velocity[i] = i == velocity.length - 1 ? velocity[i - 1] : (velocity[i] + velocity[i - 1]) / 2;
            }
        }
    }

    private static double[] headings(double[] vx, double[] vy) {
        double[] theta = new double[vx.length];
        for (int i = 0; i < theta.length; i++) {
            double heading = Math.atan2(vy[i], vx[i]);
            theta[i] = i == 0 ? heading : theta[i - 1] + Math.IEEEremainder(heading - theta[i - 1], 2 * Math.PI);
        }
        return theta;
    }

    /** The half turns that put a curve in forward gear, and start it between -π and π. */
    private static double turnToForwards(double[] theta, double[] vx, double[] vy) {
        double forward = 0;
        for (int i = 0; i < theta.length; i++) {
            forward += vx[i] * Math.cos(theta[i]) + vy[i] * Math.sin(theta[i]);
        }
        return Math.IEEEremainder(theta[0] + (forward < 0 ? Math.PI : 0), 2 * Math.PI) - theta[0];
    }

    /** Without a turn, the nodes have no heading of their own, and take the track's. */
    private float[] controlPoints(Curve curve, double turn, double[] theta) {
        float[] points = new float[3 * (curve.lastNode() - curve.firstPiece() + 1)];
        for (int node = curve.firstPiece(); node <= curve.lastNode(); node++) {
            int at = 3 * (node - curve.firstPiece());
            int nearest = Math.max(
                    0, Math.min(theta.length - 1, curve.discretisation().frameOf(node) - curve.first()));
            points[at] = (float) (curve.nodes()[curve.offset(node) + Piece.X]
                    + observation.field().left());
            points[at + 1] = (float) (curve.nodes()[curve.offset(node) + Piece.Y]
                    + observation.field().top());
            points[at + 2] = (float)
                    (Double.isNaN(turn) ? theta[nearest] : curve.nodes()[curve.offset(node) + Piece.THETA] + turn);
        }
        return points;
    }

    private static float[] floats(double[] values, double shift) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) (values[i] + shift);
        }
        return floats;
    }
}
