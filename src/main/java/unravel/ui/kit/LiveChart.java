package unravel.ui.kit;

import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.Region;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.fx.ChartCanvas;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.chart.ChartTheme;

/** A chart that is rebuilt whenever what it shows changes. */
public final class LiveChart extends Region {
    private final ChartCanvas canvas = new ChartCanvas(null);
    private final Supplier<Function<Ground, JFreeChart>> recipe;
    private final ObservableValue<Ground> ground;
    private final ObservableValue<Boolean> onShow = Observables.onShow(this);

    /** The recipe takes what it needs when it is asked for, so that an export can build the chart on any thread. */
    public LiveChart(
            String id,
            ObservableValue<Ground> ground,
            Supplier<Function<Ground, JFreeChart>> recipe,
            ObservableValue<?>... inputs) {
        this.recipe = recipe;
        this.ground = ground;
        setId(id);
        canvas.setManaged(false);
        canvas.setMouseTransparent(true);
        getChildren().add(canvas);
        setMinSize(0, 0);
        setPrefSize(320, 200);
        Observables.afterChanges(this::rebuild, inputs);
        Observables.afterChanges(this::rebuild, ground, onShow);
    }

    public Picture picture() {
        return ChartTheme.picture(recipe.get());
    }

    private void rebuild() {
        if (onShow.getValue()) {
            canvas.setChart(ChartTheme.apply(recipe.get().apply(ground.getValue()), ground.getValue()));
        }
    }

    @Override
    protected void layoutChildren() {
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
    }
}
