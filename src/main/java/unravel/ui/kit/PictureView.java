package unravel.ui.kit;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import javafx.application.Platform;
import javafx.beans.InvalidationListener;
import javafx.beans.value.ObservableValue;
import javafx.scene.Scene;
import javafx.scene.image.ImageView;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.figure.Picture;

/**
 * Shows a picture at the scale of this node's own coordinates. It paints in the background and skips pictures that were
 * replaced meanwhile, so a slow one never holds up the window. It does not paint while hidden, as in another tab.
 */
public final class PictureView extends Region {
    private final ImageView imageView = new ImageView();
    private final ObservableValue<Ground> ground;
    private final ObservableValue<Number> screenScale =
            sceneProperty().flatMap(Scene::windowProperty).flatMap(Window::renderScaleXProperty);
    private final ObservableValue<Boolean> onShow = Observables.onShow(this);
    private Picture picture = (graphics, width, height, colours) -> {};
    private @Nullable BufferedImage buffer;
    private boolean stale;
    private boolean painting;

    public PictureView(ObservableValue<Ground> ground) {
        this.ground = ground;
        imageView.setManaged(false);
        getChildren().add(imageView);
        setMinSize(0, 0);
        setPrefSize(320, 240);
        InvalidationListener repaint = changed -> repaint();
        widthProperty().addListener(repaint);
        heightProperty().addListener(repaint);
        // Listening through the scene lets go of the long-lived ground when this view is taken out of it.
        ObservableValue<Ground> groundInScene = sceneProperty().flatMap(scene -> ground);
        groundInScene.addListener((value, before, now) -> repaint());
        screenScale.addListener((value, before, now) -> repaint());
        onShow.addListener((value, before, now) -> paintIfStale());
    }

    public void show(Picture newPicture) {
        picture = newPicture;
        repaint();
    }

    /** The latest picture given to {@link #show}, for exports. */
    public Picture picture() {
        return picture;
    }

    private void repaint() {
        if (!stale) {
            stale = true;
            Platform.runLater(this::paintIfStale);
        }
    }

    private void paintIfStale() {
        if (!stale || painting) {
            return;
        }
        double width = getWidth();
        double height = getHeight();
        if (width < 1 || height < 1 || !onShow.getValue()) {
            // Still stale: a change of size or visibility comes back here.
            return;
        }
        stale = false;
        painting = true;
        Picture wanted = picture;
        BufferedImage reusable = buffer;
        Ground colours = ground.getValue();
        double scale =
                screenScale.getValue() == null ? 1 : screenScale.getValue().doubleValue();
        Background.run(
                () -> render(wanted, width, height, scale, colours, reusable),
                image -> present(image, scale),
                failure -> {
                    painting = false;
                    Thread.currentThread()
                            .getUncaughtExceptionHandler()
                            .uncaughtException(Thread.currentThread(), failure);
                });
    }

    @Override
    protected void layoutChildren() {
        paintIfStale();
    }

    static BufferedImage render(
            Picture wanted,
            double width,
            double height,
            double scale,
            Ground colours,
            @Nullable BufferedImage reusable) {
        int columns = (int) Math.ceil(width * scale);
        int rows = (int) Math.ceil(height * scale);
        BufferedImage image = reusable;
        if (image == null || image.getWidth() != columns || image.getHeight() != rows) {
            image = new BufferedImage(columns, rows, BufferedImage.TYPE_INT_ARGB_PRE);
        }
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setColor(colours.paper());
            graphics.fillRect(0, 0, columns, rows);
            graphics.scale(scale, scale);
            graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            wanted.paint(graphics, width, height, colours);
        } finally {
            graphics.dispose();
        }
        return image;
    }

    private void present(BufferedImage image, double scale) {
        buffer = image;
        int columns = image.getWidth();
        int rows = image.getHeight();
        WritableImage shown = imageView.getImage() instanceof WritableImage old
                        && (int) old.getWidth() == columns
                        && (int) old.getHeight() == rows
                ? old
                : new WritableImage(columns, rows);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        shown.getPixelWriter().setPixels(0, 0, columns, rows, PixelFormat.getIntArgbPreInstance(), pixels, 0, columns);
        imageView.setImage(shown);
        imageView.setFitWidth(columns / scale);
        imageView.setFitHeight(rows / scale);
        painting = false;
        paintIfStale();
    }
}
