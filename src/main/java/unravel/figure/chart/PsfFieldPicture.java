package unravel.figure.chart;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import unravel.analysis.Units;
import unravel.figure.DisplayRange;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.imaging.psf.Anchors;
import unravel.imaging.psf.Psf;
import unravel.support.Numbers;

/** The PSF's magnitude at several places, laid out as they lie in the field, each with its width at half height. */
public record PsfFieldPicture(Psf psf, Units units) implements Picture {
    private static final List<String> COLUMNS = List.of("Left", "Middle", "Right");
    private static final List<String> ROWS = List.of("Top", "Bottom");
    private static final double FULL_WIDTH_PER_SIGMA = 2 * Math.sqrt(2 * Math.log(2));
    /** To each side of the source: in PSF widths, and in samples. */
    private static final double REACH_X = 7;

    private static final double REACH_Y = 4;
    private static final int HALF = 40;
    /** From black to white, so that side lobes show. */
    private static final double DECIBELS = 35;

    private static final double GAP = 8;
    private static final double LINE = 16;
    private static final double ROW_NAMES = 46;

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        Graphics2D graphics = Picture.smooth(target, new Rectangle2D.Double(0, 0, width, height));
        graphics.setColor(ground.paper());
        graphics.fill(new Rectangle2D.Double(0, 0, width, height));
        graphics.setFont(Text.SMALL);
        double shape = REACH_Y * psf.sigmaY() * units.aspect() / (REACH_X * psf.sigmaX());
        double tileWidth = Math.max(
                1,
                Math.min(
                        (width - ROW_NAMES - GAP) / COLUMNS.size() - GAP,
                        ((height - 2 * LINE - GAP) / ROWS.size() - LINE) / shape));
        double tileHeight = tileWidth * shape;
        double left = (width + ROW_NAMES - COLUMNS.size() * (tileWidth + GAP)) / 2;
        double top = (height - ROWS.size() * (tileHeight + LINE)) / 2;
        for (int row = 0; row < ROWS.size(); row++) {
            for (int column = 0; column < COLUMNS.size(); column++) {
                Rectangle2D tile = new Rectangle2D.Double(
                        left + column * (tileWidth + GAP), top + row * (tileHeight + LINE), tileWidth, tileHeight);
                paintTile(graphics, tile, anchorAt(column, row), ground);
                graphics.setColor(ground.muted());
                if (row == 0) {
                    Text.draw(graphics, COLUMNS.get(column), tile.getCenterX(), top - LINE / 2, 0.5, 0.5);
                }
                if (column == 0) {
                    Text.draw(graphics, ROWS.get(row), left - GAP, tile.getCenterY(), 1, 0.5);
                }
            }
        }
        String key = "Widths at half height; greys span " + Numbers.format(DECIBELS) + " dB";
        Text.draw(graphics, key, width / 2, top + ROWS.size() * (tileHeight + LINE) + LINE / 2, 0.5, 0.5);
        graphics.dispose();
    }

    private int anchorAt(int column, int row) {
        Anchors anchors = psf.shape().anchors();
        return row * (anchors.down() - 1) * anchors.across() + column * (anchors.across() - 1) / (COLUMNS.size() - 1);
    }

    private void paintTile(Graphics2D graphics, Rectangle2D tile, int anchor, Ground ground) {
        int side = 2 * HALF + 1;
        double[][] image = psf.shape()
                .magnitudes(anchor, REACH_X * psf.sigmaX() / HALF, HALF, REACH_Y * psf.sigmaY() / HALF, HALF);
        float[] decibels = new float[side * side];
        for (int pixel = 0; pixel < decibels.length; pixel++) {
            decibels[pixel] = (float) Math.max(-DECIBELS, 20 * Math.log10(image[pixel / side][pixel % side]));
        }
        double across = tile.getWidth() / side;
        double down = tile.getHeight() / side;
        AffineTransform placing =
                new AffineTransform(across, 0, 0, down, tile.getX() + across / 2, tile.getY() + down / 2);
        FrameImage.of(decibels, side, new DisplayRange(-DECIBELS, 0)).paint(graphics, placing, false);
        double pixel = FULL_WIDTH_PER_SIGMA * units.fineLength();
        String widths = Numbers.format(pixel * psf.sigmaX(anchor), 3) + " × "
                + Numbers.format(pixel * units.aspect() * psf.sigmaY(anchor), 3) + " " + units.fineLengthUnit();
        graphics.setColor(ground.ink());
        Text.draw(graphics, widths, tile.getCenterX(), tile.getMaxY() + LINE / 2, 0.5, 0.5);
    }
}
