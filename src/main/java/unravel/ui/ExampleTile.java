package unravel.ui;

import java.awt.Graphics2D;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.figure.FrameImage;
import unravel.figure.Ground;
import unravel.figure.track.LiftedView;
import unravel.imaging.Stack;
import unravel.simulate.Example;
import unravel.ui.kit.Card;
import unravel.ui.kit.PictureView;

/** A button that shows an example's truth, lifted. */
final class ExampleTile extends Button {
    private static final double WIDTH = 204;
    private static final double THUMBNAIL_SCALE = 0.48;

    private final Example example;
    private @Nullable LiftedView thumbnail;

    ExampleTile(Example example, ObservableValue<Ground> ground, Runnable open) {
        this.example = example;
        PictureView view = new PictureView(ground);
        view.show(this::paintThumbnail);
        view.setPrefSize(WIDTH, 150);
        view.setMinHeight(150);
        Label title = Card.title(example.label());
        Label description = new Label(example.description());
        description.setWrapText(true);
        description.getStyleClass().add("description");
        VBox.setVgrow(description, Priority.ALWAYS);
        VBox content = new VBox(3, view, title, description);
        content.setPrefSize(WIDTH, 226);
        content.setMouseTransparent(true);
        setGraphic(content);
        setContentDisplay(ContentDisplay.GRAPHIC_ONLY);
        setId("example-" + example.key());
        setAccessibleText(example.label());
        getStyleClass().add("example");
        setOnAction(event -> open.run());
    }

    /** Simulates at the first painting, which is in the background, and never if the tile is not seen. */
    private synchronized void paintThumbnail(Graphics2D graphics, double width, double height, Ground ground) {
        if (thumbnail == null) {
            Example.Glimpse glimpse = example.glimpse();
            Stack stack = glimpse.frames();
            thumbnail = LiftedView.of(
                    new FieldOfView(stack.width(), stack.height(), stack.calibration()),
                    FrameImage.floorOf(stack),
                    glimpse.truth());
        }
        graphics.scale(THUMBNAIL_SCALE, THUMBNAIL_SCALE);
        thumbnail.paint(graphics, width / THUMBNAIL_SCALE, height / THUMBNAIL_SCALE, ground);
    }
}
