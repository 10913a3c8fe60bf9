package unravel.ui.results;

import atlantafx.base.controls.Spacer;
import java.math.BigDecimal;
import java.math.MathContext;
import javafx.geometry.Pos;
import javafx.scene.Cursor;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.Feature;
import unravel.analysis.FeatureTable;
import unravel.analysis.Histogram;
import unravel.analysis.TrackFilter.Limit;
import unravel.figure.Picture;
import unravel.figure.Ticks;
import unravel.figure.chart.HistogramStrip;
import unravel.figure.chart.MeasurementCharts;
import unravel.support.InputException;
import unravel.ui.export.ExportDialog;
import unravel.ui.kit.Icon;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;

/** One feature's histogram, whose handles and fields set its limits. */
final class FeatureFilter extends VBox {
    private final Feature feature;
    private final WindowContext context;
    private final Label heading = new Label();
    private final NumberField min;
    private final NumberField max;
    private final PictureView strip;
    private final Button export;
    private Histogram histogram = Histogram.of(new double[0]);
    private @Nullable FeatureTable counted;

    private boolean draggingLower;

    FeatureFilter(Feature feature, WindowContext context, ExportDialog exports) {
        super(2);
        this.feature = feature;
        this.context = context;
        min = Widgets.field(
                feature.key() + "-min", 56, context.messages::note, value -> type(unscaled(value), limit().max()));
        max = Widgets.field(
                feature.key() + "-max", 56, context.messages::note, value -> type(limit().min(), unscaled(value)));
        min.setPromptText("min");
        max.setPromptText("max");
        export = Icon.EXPORT.button(
                feature.key() + "-export",
                "Export this histogram as a figure",
                () -> exports.chart(this, feature.label() + " histogram", chart()));
        heading.setTooltip(Icon.tooltip(explanation()));
        HBox top = new HBox(3, heading, new Spacer(), min, max, export);
        top.setAlignment(Pos.CENTER_LEFT);
        strip = new PictureView(context.ground);
        strip.setId(feature.key() + "-histogram");
        strip.setPrefSize(200, 58);
        strip.setMinHeight(58);
        strip.setCursor(Cursor.H_RESIZE);
        strip.setOnMousePressed(event -> {
            draggingLower = picture().lowerIsNearer(event.getX(), strip.getWidth());
            dragTo(event.getX());
        });
        strip.setOnMouseDragged(event -> dragTo(event.getX()));
        getChildren().addAll(top, strip);
    }

    void show() {
        FeatureTable features = context.document.features().get();
        if (!features.equals(counted)) {
            counted = features;
            histogram = Histogram.of(features.column(feature));
        }
        boolean empty = histogram.tallest() == 0;
        heading.setText(feature.heading(features.units()));
        min.show(scaled(limit().min()));
        max.show(scaled(limit().max()));
        strip.show(picture());
        strip.setVisible(!empty);
        strip.setManaged(!empty);
        export.setDisable(empty);
    }

    private String explanation() {
        return switch (feature) {
            case DURATION -> "How long the track lasts. False tracks tend to be brief.";
            case LENGTH -> "The distance that it covers. A lower limit drops sources that stand still.";
            case SPEED -> "Its mean speed.";
            case AMPLITUDE -> "Its mean height above the background, in the file's own units.";
            case CONFIDENCE -> "The evidence for it, in standard deviations of the noise.";
        };
    }

    /** A handle that is dragged to its end of the histogram lifts its limit, and none passes the other. */
    private void dragTo(double x) {
        double value = picture().valueAt(x, strip.getWidth());
        double step = Ticks.roundDown(scale() * (histogram.high() - histogram.low()) / 100);
        double rounded =
                feature == Feature.DURATION ? Math.rint(value) : Math.rint(value * scale() / step) * step / scale();
        Double lower = limit().min();
        Double upper = limit().max();
        if (draggingLower) {
            set(
                    value <= histogram.low()
                            ? null
                            : Double.valueOf(upper == null ? rounded : Math.min(rounded, upper)),
                    upper);
        } else {
            set(
                    lower,
                    value >= histogram.high()
                            ? null
                            : Double.valueOf(lower == null ? rounded : Math.max(rounded, lower)));
        }
    }

    private void type(@Nullable Double lower, @Nullable Double upper) {
        if (lower != null && upper != null && lower > upper) {
            throw new InputException("The lower limit cannot lie above the upper one.");
        }
        set(lower, upper);
    }

    private void set(@Nullable Double lower, @Nullable Double upper) {
        context.document.editAnalysis(
                analysis -> analysis.withFilter(analysis.filter().with(new Limit(feature, lower, upper))));
    }

    private Picture chart() {
        return MeasurementCharts.histogram(histogram, limit(), scale(), heading.getText());
    }

    private HistogramStrip picture() {
        return new HistogramStrip(histogram, limit(), scale());
    }

    private Limit limit() {
        return context.document.analysis().get().filter().limitOn(feature);
    }

    private double scale() {
        return feature.scale(context.document.features().get().units());
    }

    private @Nullable Double scaled(@Nullable Double value) {
        return value == null ? null : value * scale();
    }

    /** Rounded, so that 0.029 s at 1000 Hz is 29 frames and not a hair more. */
    private @Nullable Double unscaled(@Nullable Double value) {
        if (value == null || !Double.isFinite(value / scale())) {
            return null;
        }
        return new BigDecimal(value / scale(), new MathContext(12)).doubleValue();
    }
}
