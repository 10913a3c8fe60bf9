package unravel.ui.kit;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.figure.Picture;

/** Paints a slow picture once for the screen and then repeats it, so that markers can move over it cheaply. */
public final class RememberedPicture implements Picture {
    private record Conditions(double width, double height, double scale, Ground ground) {}

    private final Picture picture;
    private @Nullable Conditions paintedFor;
    private @Nullable BufferedImage image;

    public RememberedPicture(Picture picture) {
        this.picture = picture;
    }

    @Override
    public synchronized void paint(Graphics2D graphics, double width, double height, Ground ground) {
        double scale = graphics.getTransform().getScaleX();
        Conditions conditions = new Conditions(width, height, scale, ground);
        if (image == null || !conditions.equals(paintedFor)) {
            image = PictureView.render(picture, width, height, scale, ground, null);
            paintedFor = conditions;
        }
        graphics.drawImage(image, AffineTransform.getScaleInstance(1 / scale, 1 / scale), null);
    }
}
