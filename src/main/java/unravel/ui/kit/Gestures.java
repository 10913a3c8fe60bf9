package unravel.ui.kit;

import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;

/** What the mouse does to a view. */
public interface Gestures {
    /** Called for each step of a drag, with the distance since the last. */
    void drag(MouseEvent event, double right, double down);

    void zoom(double factor, double x, double y);

    void click(MouseEvent event);

    void reset();

    default void press(MouseEvent event) {}

    default void release() {}

    default void attachTo(Node view) {
        double[] last = new double[2];
        view.setOnMousePressed(event -> {
            last[0] = event.getX();
            last[1] = event.getY();
            view.requestFocus();
            press(event);
        });
        view.setOnMouseDragged(event -> {
            drag(event, event.getX() - last[0], event.getY() - last[1]);
            last[0] = event.getX();
            last[1] = event.getY();
        });
        view.setOnMouseReleased(event -> release());
        view.setOnMouseClicked(event -> {
            if (event.isStillSincePress() && event.getButton() == MouseButton.PRIMARY) {
                if (event.getClickCount() == 2) {
                    reset();
                } else {
                    click(event);
                }
            }
        });
        view.setOnScroll(event -> zoom(Math.pow(1.004, event.getDeltaY()), event.getX(), event.getY()));
        view.setOnZoom(event -> zoom(event.getZoomFactor(), event.getX(), event.getY()));
    }
}
