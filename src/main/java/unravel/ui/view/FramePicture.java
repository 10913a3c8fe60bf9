package unravel.ui.view;

import java.awt.Graphics2D;
import org.jspecify.annotations.Nullable;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.Text;
import unravel.figure.track.Overlay;
import unravel.support.InputException;
import unravel.ui.model.FrameLayer;

/** An overlay whose image is read only when it is painted, and so away from the JavaFX thread. */
record FramePicture(Overlay bare, FrameLayer layer, FrameLayer.Sources sources, int frame) implements Picture {

    @Override
    public void paint(Graphics2D graphics, double width, double height, Ground ground) {
        try {
            over(layer.image(sources, frame)).paint(graphics, width, height, ground);
        } catch (InputException unreadable) {
            over(null).paint(graphics, width, height, ground);
            graphics.setColor(Ground.DARK.ink());
            graphics.setFont(Text.BODY);
            Text.draw(graphics, "Frame " + frame + " cannot be read.", width / 2, height / 2, 0.5, 0.5);
        }
    }

    private Overlay over(@Nullable FrameImage image) {
        return new Overlay(
                bare.field(), image, bare.drawing(), bare.frame(), bare.truth(), bare.region(), bare.magnifier());
    }
}
