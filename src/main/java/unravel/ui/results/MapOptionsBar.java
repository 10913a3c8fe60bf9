package unravel.ui.results;

import java.util.Objects;
import javafx.geometry.Insets;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.HeadingRange;
import unravel.analysis.MapBuilder;
import unravel.analysis.MapKind;
import unravel.analysis.MapOptions;
import unravel.support.InputException;
import unravel.support.Numbers;
import unravel.ui.kit.Icon;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.WindowContext;

/** The map's zoom, gamma, colour scale and range of headings. Those that a kind of map ignores are disabled. */
final class MapOptionsBar extends FlowPane {
    private static final double FIRST_SPREAD = 45;

    private final WindowContext context;
    private final NumberField zoom;
    private final NumberField maximum;
    private final NumberField centre;
    private final NumberField spread;
    private final Slider gamma = new Slider(0.2, 1.5, 1);
    private final Label gammaValue = new Label();
    private final Label maximumName = new Label();
    private final CheckBox limited = new CheckBox("Only headings");
    private final Slider turn = new Slider(-180, 180, 0);
    private boolean showing;

    MapOptionsBar(WindowContext context) {
        super(16, 4);
        this.context = context;
        setPadding(new Insets(5, 10, 5, 10));
        zoom = Widgets.field("map-zoom", 46, context.messages::note, this::takeZoom);
        maximum = Widgets.field(
                "map-maximum",
                58,
                context.messages::note,
                value -> context.document.editMap(map -> map.withMaximum(value)));
        maximum.setPromptText("auto");
        centre = Widgets.field(
                "heading-centre",
                52,
                context.messages::note,
                value -> takeHeadings(Widgets.required(value), headings().spread()));
        spread = Widgets.field(
                "heading-spread",
                46,
                context.messages::note,
                value -> takeHeadings(headings().centre(), Widgets.required(value)));
        gamma.setId("map-gamma");
        gamma.setPrefWidth(90);
        gamma.setBlockIncrement(0.05);
        gamma.valueProperty().addListener((value, before, now) -> {
            if (!showing) {
                context.document.editMap(map -> map.withGamma(Math.rint(20 * now.doubleValue()) / 20));
            }
        });
        gammaValue.setMinWidth(28);
        limited.setId("heading-limit");
        limited.setOnAction(event -> takeHeadings(headings().centre(), limited.isSelected() ? FIRST_SPREAD : 180));
        turn.setPrefWidth(100);
        turn.setBlockIncrement(5);
        turn.valueProperty().addListener((value, before, now) -> {
            if (!showing) {
                takeHeadings(5 * Math.rint(now.doubleValue() / 5), headings().spread());
            }
        });
        group("Map pixels along each side of one of the stack's pixels.", new Label("Zoom"), zoom);
        group("Lower it to bring out faint vessels.", new Label("Gamma"), gamma, gammaValue);
        group(
                "The end of the colour scale. Fix it to compare maps; leave it empty to follow the data.",
                maximumName,
                maximum);
        group(
                "Separates vessels that cross, in the map and in measurements. 0° flows to the right and 90° downwards.",
                limited,
                turn,
                centre,
                new Label("±"),
                spread,
                new Label("°"));
        Observables.afterChanges(
                this::show, context.document.analysis(), context.document.recording(), context.document.calibration());
    }

    private void group(String explanation, Control... controls) {
        HBox group = new HBox(5, controls);
        group.setAlignment(Pos.CENTER_LEFT);
        for (Control control : controls) {
            control.setTooltip(Icon.tooltip(explanation));
        }
        getChildren().add(group);
    }

    private void show() {
        MapOptions map = context.document.mapOptions();
        boolean doppler = map.kind() == MapKind.DOPPLER;
        showing = true;
        zoom.show(map.zoom());
        gamma.setValue(map.gamma());
        gammaValue.setText(Numbers.format(map.gamma(), 3));
        maximum.show(map.maximum());
        maximumName.setText(
                switch (map.kind()) {
                    case DENSITY, FLOW, DIRECTION -> "Top (tracks)";
                    case SPEED -> "Top (" + context.document.field().units().speedUnit() + ")";
                    case DOPPLER -> "Range (dB)";
                });
        limited.setSelected(!map.headings().admitsAll());
        turn.setValue(map.headings().centre());
        centre.show(map.headings().centre());
        spread.show(map.headings().spread());
        showing = false;
        zoom.getParent().setDisable(doppler);
        limited.getParent().setDisable(doppler);
        gamma.getParent().setDisable(doppler || map.kind() == MapKind.SPEED);
        for (Node part : new Node[] {turn, centre, spread}) {
            part.setDisable(map.headings().admitsAll());
        }
    }

    private void takeZoom(@Nullable Double value) {
        int wanted = Objects.requireNonNullElse(NumberField.whole(value), MapOptions.DEFAULTS.zoom());
        MapOptions chosen = context.document.analysis().get().map().withZoom(wanted);
        int largest = MapBuilder.fitted(chosen, context.document.field(), MapBuilder.MAX_PIXELS)
                .zoom();
        if (value != null && wanted > largest) {
            throw new InputException("A map holds at most " + MapBuilder.MAX_PIXELS / 1_000_000
                    + " million pixels, which is zoom " + largest + " for this stack.");
        }
        context.document.editMap(map -> chosen);
        show();
    }

    private void takeHeadings(double newCentre, double newSpread) {
        HeadingRange range = new HeadingRange(Math.IEEEremainder(newCentre, 360), newSpread);
        context.document.editMap(map -> map.withHeadings(range));
    }

    private HeadingRange headings() {
        return context.document.analysis().get().map().headings();
    }
}
