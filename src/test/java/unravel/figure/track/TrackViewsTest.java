package unravel.figure.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Pen;
import unravel.figure.Projection;
import unravel.figure.RasterPen;
import unravel.figure.export.FigureWriter;
import unravel.imaging.Calibration;

class TrackViewsTest {
    private static final FieldOfView FIELD = new FieldOfView(64, 48, Calibration.UNKNOWN);
    private static final Calibration OBLONG = new Calibration(new Calibration.PixelSize(0.1, 0.2), null, null);
    /** Across is the column, and up is the heading in radians. */
    private static final Projection SIDE_ON = new Projection(1, 0, 0, 0, 0, 0, -1);

    @Test
    void aTrackThatCirclesIsBrokenWhereItsHeadingWraps() {
        Track circling = track(0, i -> i, i -> 0, i -> 0.25 * i);

        List<Line2D> lines = traced(circling, Calibration.UNKNOWN);

        assertThat(lines).hasSize(40).allSatisfy(line -> {
            assertThat(line.getY2() - line.getY1()).isCloseTo(0.25, within(1e-5));
            assertThat(Math.abs(line.getY2())).isLessThanOrEqualTo(TrackTracer.HEADING_LIMIT);
            assertThat(Math.cos(line.getY2())).isCloseTo(Math.cos(0.25 * line.getX2()), within(1e-5));
        });
        TrackTracer tracer = new TrackTracer(SIDE_ON, Calibration.UNKNOWN, 0);
        assertThat(tracer.headingAt(circling, 40)).isCloseTo(lines.get(39).getY2(), within(1e-9));
    }

    @Test
    void aTrackThatWaversAboutLeftwardsStaysInOnePiece() {
        List<Line2D> lines = traced(track(0, i -> i, i -> 0, i -> Math.PI + 0.2 * Math.sin(i)), Calibration.UNKNOWN);

        for (int i = 1; i < lines.size(); i++) {
            assertThat(lines.get(i).getP1()).isEqualTo(lines.get(i - 1).getP2());
        }
    }

    @Test
    void onlyTurningOnTheSpotFades() {
        List<Integer> alphas = new ArrayList<>();
        Track flowsThenSpins = track(0, i -> Math.min(i, 20), i -> 0, i -> 0.05 * i);

        new TrackTracer(SIDE_ON, Calibration.UNKNOWN, 0, true)
                .trace(flowsThenSpins, heading -> 0, (u0, v0, u1, v1, argb) -> alphas.add(argb >>> 24));

        assertThat(alphas.subList(0, 20)).containsOnly(255);
        assertThat(alphas.subList(20, 40)).allMatch(alpha -> alpha > 0 && alpha < 64);
    }

    @Test
    void aBendIsNoSteeperInALargeFieldThanInASmallOne() {
        assertThat(pixelsPerRadian(230, 340)).isCloseTo(pixelsPerRadian(120, 120), within(1.0));
    }

    private static double pixelsPerRadian(int width, int height) {
        Projection projection =
                new LiftedBox(new FieldOfView(width, height, Calibration.UNKNOWN), Camera.HOME, 600, 900).projection();
        return projection.risePerRadian() / Math.hypot(projection.ux(), projection.uy());
    }

    @Test
    void aCrowdIsColouredByHeadingUnlessItWanders() {
        Random jolts = new Random(1);
        List<Track> flowing = new ArrayList<>();
        List<Track> wandering = new ArrayList<>();
        for (int id = 0; id < 20; id++) {
            flowing.add(track(id, i -> i, i -> Math.sin(0.2 * i), i -> 0));
            wandering.add(track(id, i -> jolts.nextGaussian(), i -> jolts.nextGaussian(), i -> 0));
        }

        assertThat(new TrackColours(TrackDrawing.of(flowing)).byHeading()).isTrue();
        assertThat(new TrackColours(TrackDrawing.of(wandering)).byHeading()).isFalse();
    }

    @Test
    void oblongPixelsAreDrawnAtTheirTrueHeadingAndShape() {
        List<Line2D> lines = traced(track(0, i -> i, i -> i, i -> Math.PI / 4), OBLONG);
        Overlay overlay = Overlay.of(new FieldOfView(64, 48, OBLONG), null, List.of(), null);

        Point2D from = overlay.pixelAt(200, 200, 400, 400);
        Point2D to = overlay.pixelAt(240, 240, 400, 400);

        assertThat(lines.get(0).getY1()).isCloseTo(Math.atan(2), within(1e-6));
        assertThat(from.distance(31.5, 23.5)).isCloseTo(0, within(1e-9));
        assertThat(to.getX() - from.getX()).isCloseTo(2 * (to.getY() - from.getY()), within(1e-9));
    }

    @Test
    void aClickPicksTheTrackThatIsPaintedThere() {
        List<Track> crossing = List.of(
                track(7, i -> 10 + i, i -> 4 + i, i -> Math.PI / 4),
                track(9, i -> 10 + i, i -> 44 - i, i -> -Math.PI / 4));
        LiftedView view = LiftedView.of(FIELD, null, crossing);
        BufferedImage image = FigureWriter.render(view, 500, 400, 1, Ground.LIGHT);
        TrackColours colours = new TrackColours(view.drawing());

        for (Track track : crossing) {
            Point2D at = leftmost(image, colours.ofTrack(track));
            assertThat(view.trackAt(at.getX(), at.getY(), 500, 400)).containsSame(track);
        }
        assertThat(view.trackAt(2, 2, 500, 400)).isEmpty();
    }

    @Test
    void aBrightPixelLiesUnderItsOwnCoordinates() {
        float[] part = new float[8 * 6];
        part[2 * 8 + 5] = 1;
        Overlay overlay =
                Overlay.of(FIELD, FrameImage.of(part, 8, new DisplayRange(0, 1)).at(30, 10), List.of(), null);

        Point2D at = leftmost(
                FigureWriter.render(overlay, 652, 492, 1, Ground.DARK).getSubimage(200, 0, 400, 400), 0xffffff);

        assertThat(overlay.pixelAt(at.getX() + 200, at.getY(), 652, 492).distance(34.5, 11.5))
                .isLessThan(0.2);
    }

    @Test
    void theQuickPenLaysDownAsMuchInkAsALineCovers() {
        for (double degrees = 0; degrees < 360; degrees += 25) {
            BufferedImage image = new BufferedImage(200, 200, BufferedImage.TYPE_INT_RGB);
            Graphics2D graphics = image.createGraphics();
            Pen pen = new RasterPen(graphics, new Rectangle2D.Double(0, 0, 200, 200), 1, 2, 1);
            double angle = Math.toRadians(degrees);
            pen.line(100, 100, 100 + 80 * Math.cos(angle), 100 + 80 * Math.sin(angle), Color.WHITE.getRGB());
            pen.line(-500, -20, 900, -30, Color.WHITE.getRGB());
            pen.finish();

            double ink = Arrays.stream(image.getRGB(0, 0, 200, 200, null, 0, 200))
                            .map(rgb -> rgb & 0xff)
                            .sum()
                    / 255.0;

            assertThat(ink).isCloseTo(80 * 2, within(6.0));
        }
    }

    @Test
    void contrastIgnoresPixelsOutsideTheFieldAndNeverCollapses() {
        assertThat(DisplayRange.spanning(List.of(new float[] {Float.NaN, 2, 2, 2, 6, 6})))
                .isEqualTo(new DisplayRange(2, 6));
        DisplayRange flat = DisplayRange.spanning(List.of(new float[] {3, 3, 3}));
        assertThat(flat.white()).isGreaterThan(flat.black());
    }

    private static Point2D leftmost(BufferedImage image, int rgb) {
        for (int x = 0; x < image.getWidth(); x++) {
            for (int y = 0; y < image.getHeight(); y++) {
                if ((image.getRGB(x, y) & 0xffffff) == rgb) {
                    return new Point2D.Double(x, y);
                }
            }
        }
        throw new AssertionError("Nothing has the colour " + Integer.toHexString(rgb));
    }

    private static List<Line2D> traced(Track track, Calibration calibration) {
        List<Line2D> lines = new ArrayList<>();
        new TrackTracer(SIDE_ON, calibration, 0)
                .trace(track, heading -> 0, (u0, v0, u1, v1, rgb) -> lines.add(new Line2D.Double(u0, v0, u1, v1)));
        return lines;
    }

    private static Track track(int id, IntToDoubleFunction x, IntToDoubleFunction y, IntToDoubleFunction theta) {
        float[] still = new float[41];
        return new Track(
                id, 0, 0, sampled(x), sampled(y), sampled(theta), still, still, new double[41], 1, new float[0]);
    }

    private static float[] sampled(IntToDoubleFunction function) {
        float[] values = new float[41];
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) function.applyAsDouble(i);
        }
        return values;
    }
}
