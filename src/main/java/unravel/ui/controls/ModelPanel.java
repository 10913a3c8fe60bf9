package unravel.ui.controls;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import org.jspecify.annotations.Nullable;
import unravel.settings.Choice;
import unravel.settings.CurveKind;
import unravel.settings.MassModel;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.Preset;
import unravel.settings.Settings;
import unravel.settings.SpanModel;
import unravel.settings.Weight;
import unravel.ui.kit.Fold;
import unravel.ui.kit.Form;
import unravel.ui.kit.Messages;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.Observables;
import unravel.ui.model.Document;

/** The controls of {@link Model}. */
public final class ModelPanel {
    private final Form form = new Form();
    private final Document document;
    private final ReadOnlyObjectProperty<Settings> settings;

    public ModelPanel(Document document, Messages messages) {
        this.document = document;
        settings = document.settings();
        choice(
                "Preset",
                "Sets the controls below, and nothing else.",
                Preset.values(),
                ModelPanel::presetOf,
                (model, preset) -> preset.model());
        for (Weight weight : Weight.values()) {
            WeightSlider slider = new WeightSlider(
                    weight,
                    messages,
                    value -> edit(model -> model.withWeights(model.weights().with(weight, value))));
            Observables.follow(settings, now -> {
                slider.show(now.model().weights().get(weight));
                slider.setDisable(!matters(weight, now.model()));
            });
            form.add(slider);
        }
        Fold more = form.fold("Metric, curves and gaps");
        Observables.follow(
                settings,
                now -> more.setInUse(
                        !now.model().withWeights(Model.DEFAULTS.weights()).equals(Model.DEFAULTS)));
        choice(
                "Metric",
                "Reeds-Shepp charges for turning, so tracks cross where they meet. Euclidean ignores the "
                        + "heading: it suits diffusion, but lets flowing bubbles bounce off each other.",
                Metric.values(),
                Model::metric,
                Model::withMetric);
        choice(
                "Curve",
                "Bézier curves are smooth. Polygonal ones follow erratic motion. Geodesics follow the "
                        + "metric exactly, and take longer.",
                CurveKind.values(),
                Model::curve,
                Model::withCurve);
        choice(
                "Mass",
                "Unbalanced lets a bubble brighten and fade along its track. Balanced holds its brightness "
                        + "constant.",
                MassModel.values(),
                Model::mass,
                Model::withMass);
        choice(
                "Span",
                "With a free span, bubbles come and go. With a whole span, each lasts from the first frame "
                        + "to the last.",
                SpanModel.values(),
                Model::span,
                Model::withSpan);
        NumberField spacing = new NumberField(
                "node-spacing", messages, value -> edit(model -> model.withNodeSpacing(NumberField.whole(value))));
        spacing.setPromptText("auto");
        Observables.follow(settings, now -> spacing.show(now.model().nodeSpacing()));
        form.row(
                "Control point spacing",
                "Frames between a curve's control points. Fewer frames follow tighter "
                        + "bends, and more noise. Leave it empty to have it chosen from the speed.",
                spacing);
        NumberField gap = new NumberField(
                "longest-gap",
                messages,
                value -> edit(model -> model.withLongestGap(
                        Objects.requireNonNullElse(NumberField.whole(value), Model.DEFAULTS.longestGap()))));
        Observables.follow(settings, now -> gap.show(now.model().longestGap()));
        form.row(
                "Longest gap (frames)",
                "The most frames in a row that a track may bridge unseen, as when a particle blinks or a frame is empty.",
                gap);
    }

    public Node node() {
        return form;
    }

    /** The Euclidean energy has no heading, so nothing to slip from or to turn. */
    private static boolean matters(Weight weight, Model model) {
        return model.metric() != Metric.EUCLIDEAN || (weight != Weight.EPSILON && weight != Weight.XI);
    }

    private static @Nullable Preset presetOf(Model model) {
        return Arrays.stream(Preset.values())
                .filter(preset -> preset.model().equals(model))
                .findFirst()
                .orElse(null);
    }

    private <T extends Choice> void choice(
            String name,
            String explanation,
            T[] options,
            Function<Model, @Nullable T> getter,
            BiFunction<Model, T, Model> setter) {
        ChoiceBox<T> box = Form.choices(
                name.toLowerCase(Locale.ROOT), List.of(options), option -> option == null ? "Custom" : option.label());
        Observables.follow(settings, now -> box.setValue(getter.apply(now.model())));
        box.valueProperty().addListener((property, before, option) -> {
            if (option != null && !option.equals(getter.apply(settings.get().model()))) {
                edit(model -> setter.apply(model, option));
            }
        });
        form.row(name, explanation, box);
    }

    private void edit(UnaryOperator<Model> change) {
        document.editSettings(now -> now.withModel(change.apply(now.model())));
    }
}
