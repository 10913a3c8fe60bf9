package unravel.figure.vessel;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapOptions;
import unravel.analysis.VesselMap;
import unravel.figure.ColourBar;
import unravel.figure.Ground;
import unravel.figure.KeyedLayer;
import unravel.figure.Projection;
import unravel.figure.map.MapPicture;
import unravel.figure.track.LiftedStage;
import unravel.support.Workers;
import unravel.vessel.measure.MeasuredVessel;
import unravel.vessel.measure.VesselQuantity;
import unravel.vessel.measure.VesselStudy;
import unravel.vessel.network.Grain;
import unravel.vessel.network.Station;

/**
 * The network as lines with arrows, and its junctions as dots. On a map a vessel is as wide as its diameter, if that is known; in the
 * lifted box it hangs at its heading. A vessel that lacks the number in question is a dashed grey line.
 *
 * @param selected the number of the vessel that is outlined; 0 for none
 */
public record NetworkLayer(VesselStudy study, NetworkColours colours, int selected) implements KeyedLayer {
    /** The pictures in the loop of one beat. */
    public static final int BEAT_FRAMES = 24;

    private static final float THINNEST = 1.6f;
    private static final float PLAIN_WIDTH = 2.6f;
    private static final double PICK_RADIUS = 7;
    private static final double SHORTEST_WITH_ARROW = 30;
    private static final Color UNKNOWN = new Color(0x9198a1);

    /** One picture of the loop, which starts half a beat before the peak. */
    public static NetworkLayer ofBeat(VesselStudy study, int frame) {
        return new NetworkLayer(study, NetworkColours.atPhase(2 * Math.PI * frame / BEAT_FRAMES - Math.PI, study), 0);
    }

    /** The tracks' density in grey, on which a network is drawn. */
    public static MapPicture backdrop(VesselStudy study, Workers workers) {
        MapOptions options = MapBuilder.fitted(MapOptions.DEFAULTS, study.field(), 4_000_000);
        return MapPicture.backdrop(VesselMap.of(study.tracks(), study.field(), options, workers), options);
    }

    @Override
    public ColourBar key() {
        return colours.key();
    }

    @Override
    public void paint(Graphics2D graphics, Rectangle2D visible, Projection projection, Ground ground) {
        if (isLifted(projection)) {
            graphics.setColor(ground.grid());
            graphics.setStroke(stroke(THINNEST));
            study.vessels().forEach(vessel -> graphics.draw(path(vessel, projection.flattenedAt(LiftedStage.FLOOR))));
        }
        // The busiest vessels come first and are the widest, so thin ones stay in sight on top of them.
        study.vessels().forEach(vessel -> paintVessel(graphics, vessel, projection, ground));
        study.vessel(selected).ifPresent(vessel -> {
            graphics.setColor(ground.ink());
            graphics.setStroke(stroke(width(vessel, projection) + 4));
            graphics.draw(path(vessel, projection));
            paintVessel(graphics, vessel, projection, ground);
        });
        study.vessels().forEach(vessel -> paintJunctions(graphics, vessel, projection, ground));
        if (!Double.isNaN(colours.phase())) {
            BeatInset.paint(graphics, visible, study.heartbeat().overall().waveform(), colours.phase());
        }
    }

    /** The vessel that is drawn at a point of the picture. */
    public Optional<MeasuredVessel> vesselAt(Projection projection, double u, double v) {
        MeasuredVessel found = null;
        double best = Double.POSITIVE_INFINITY;
        for (MeasuredVessel vessel : study.vessels()) {
            double reach = PICK_RADIUS + width(vessel, projection) / 2;
            List<Point2D> points = points(vessel, projection);
            for (int i = 1; i < points.size(); i++) {
                double distance = new Line2D.Double(points.get(i - 1), points.get(i)).ptSegDist(u, v);
                if (distance < Math.min(best, reach) && !wraps(points.get(i - 1), points.get(i), projection)) {
                    best = distance;
                    found = vessel;
                }
            }
        }
        return Optional.ofNullable(found);
    }

    private void paintVessel(Graphics2D graphics, MeasuredVessel vessel, Projection projection, Ground ground) {
        double value = colours.value().applyAsDouble(vessel);
        Color colour = Double.isNaN(value) ? UNKNOWN : colours.colourOf(value);
        float width = Double.isNaN(value) ? THINNEST : width(vessel, projection);
        graphics.setColor(colour);
        graphics.setStroke(
                Double.isNaN(value)
                        ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 2}, 0)
                        : stroke(width));
        graphics.draw(path(vessel, projection));

        List<Point2D> points = points(vessel, projection);
        int middle = (points.size() - 1) * 2 / 5;
        Point2D from = points.get(middle);
        Point2D to = points.get(middle + 1);
        if (points.get(0).distance(points.get(points.size() - 1)) > SHORTEST_WITH_ARROW
                && !wraps(from, to, projection)) {
            Path2D arrow = new Path2D.Double();
            arrow.moveTo(4, 0);
            arrow.lineTo(-3.5, 3.2);
            arrow.lineTo(-3.5, -3.2);
            arrow.closePath();
            arrow.transform(AffineTransform.getRotateInstance(to.getX() - from.getX(), to.getY() - from.getY()));
            arrow.transform(AffineTransform.getTranslateInstance(from.getX(), from.getY()));
            mark(graphics, arrow, ground);
        }
    }

    /** In the lifted box, each vessel has its own dot, at the heading with which it meets the junction. */
    private void paintJunctions(Graphics2D graphics, MeasuredVessel vessel, Projection projection, Ground ground) {
        List<Point2D> points = points(vessel, projection);
        for (boolean atStart : new boolean[] {true, false}) {
            if ((atStart ? vessel.vessel().from() : vessel.vessel().to()).isJunction()) {
                Point2D at = points.get(atStart ? 0 : points.size() - 1);
                mark(graphics, new Ellipse2D.Double(at.getX() - 2.8, at.getY() - 2.8, 5.6, 5.6), ground);
            }
        }
    }

    private static void mark(Graphics2D graphics, Shape shape, Ground ground) {
        graphics.setColor(ground.ink());
        graphics.fill(shape);
        graphics.setColor(ground.paper());
        graphics.setStroke(new BasicStroke(0.7f));
        graphics.draw(shape);
    }

    private Path2D path(MeasuredVessel vessel, Projection projection) {
        List<Point2D> points = points(vessel, projection);
        Path2D path = new Path2D.Double();
        for (int i = 0; i < points.size(); i++) {
            if (i == 0 || wraps(points.get(i - 1), points.get(i), projection)) {
                path.moveTo(points.get(i).getX(), points.get(i).getY());
            } else {
                path.lineTo(points.get(i).getX(), points.get(i).getY());
            }
        }
        return path;
    }

    /** A heading may overshoot half a turn as far as the box reaches, so that a leftward vessel does not keep wrapping. */
    private List<Point2D> points(MeasuredVessel vessel, Projection projection) {
        Grain grain = study.grain();
        List<Point2D> points = new ArrayList<>();
        double heading = 0;
        for (Station station : vessel.vessel().line().stations()) {
            heading += Math.IEEEremainder(station.heading() - heading, 2 * Math.PI);
            if (Math.abs(heading) > -LiftedStage.FLOOR) {
                heading = Math.IEEEremainder(heading, 2 * Math.PI);
            }
            points.add(projection.point(grain.column(station.x()), grain.row(station.y()), heading));
        }
        return points;
    }

    private float width(MeasuredVessel vessel, Projection projection) {
        return isLifted(projection) || !vessel.get(VesselQuantity.DIAMETER).isKnown()
                ? PLAIN_WIDTH
                : (float) Math.max(THINNEST, study.grain().column(2 * vessel.radius()) * projection.ux());
    }

    private static boolean wraps(Point2D from, Point2D to, Projection projection) {
        double rise = Math.abs(to.getY() - from.getY());
        return isLifted(projection)
                && rise > Math.PI * projection.risePerRadian() + 4 * Math.hypot(projection.vx(), projection.vy());
    }

    private static boolean isLifted(Projection projection) {
        return projection.risePerRadian() != 0;
    }

    private static BasicStroke stroke(float width) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    }
}
