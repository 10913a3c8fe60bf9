package unravel.figure.track;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import unravel.analysis.FieldOfView;
import unravel.figure.ColourBar;
import unravel.figure.Ground;
import unravel.figure.KeyedLayer;
import unravel.figure.Picture;
import unravel.figure.Projection;

/** The box of the lifted view, with something other than tracks in it. */
public record LiftedStage(FieldOfView field, Camera camera, KeyedLayer layer) implements Picture {
    /** The heading at which the floor lies. The box reaches as far above 0. */
    public static final double FLOOR = LiftedBox.FLOOR;

    private static final double TALLEST_KEY = 260;

    public Projection projection(double width, double height) {
        return box(width, height).projection();
    }

    @Override
    public void paint(Graphics2D target, double width, double height, Ground ground) {
        Graphics2D page = Picture.smooth(target, new Rectangle2D.Double(0, 0, width, height));
        page.setColor(ground.paper());
        page.fill(new Rectangle2D.Double(0, 0, width, height));
        Rectangle2D room = new Rectangle2D.Double(0, 0, width - ColourBar.WIDTH, height);
        Graphics2D graphics = Picture.smooth(page, room);
        LiftedBox box = box(width, height);
        box.paintWalls(graphics, ground);
        layer.paint(graphics, room, box.projection(), ground);
        box.paintAxes(graphics, ground, false);
        graphics.dispose();
        double keyHeight = Math.min(TALLEST_KEY, 0.7 * height);
        layer.key().paint(page, room.getMaxX(), (height - keyHeight) / 2, keyHeight, ground);
        page.dispose();
    }

    private LiftedBox box(double width, double height) {
        return new LiftedBox(field, camera, width - ColourBar.WIDTH, height);
    }
}
