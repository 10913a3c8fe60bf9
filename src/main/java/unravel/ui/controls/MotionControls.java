package unravel.ui.controls;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ChoiceBox;
import unravel.settings.ContrastSide;
import unravel.settings.MotionModel;
import unravel.settings.Settings;
import unravel.ui.kit.Form;

/** How the tissue's motion is measured, and from which half of a dual view. */
public final class MotionControls {
    private static final String SINGLE = "Single view";

    private MotionControls() {}

    public static void addTo(SettingsForm controls) {
        controls.fold("Tissue motion and dual views", Settings::steadying);
        model(controls);
        contrast(controls);
    }

    private static void model(SettingsForm controls) {
        ChoiceBox<MotionModel> model = Form.choices(
                "motion-model", List.of(MotionModel.values()), option -> option == null ? "" : option.label());
        model.getStyleClass().add("narrow");
        controls.refresh(() -> model.setValue(controls.settings().steadying().model()));
        model.valueProperty()
                .addListener((property, before, chosen) ->
                        controls.edit(now -> now.withSteadying(now.steadying().withModel(chosen))));
        controls.form()
                .row(
                        "Correction",
                        "Automatic holds tissue still when it is seen to move. Rigid and smooth also follow a "
                                + "microscope's background. Track drift is for particles that only diffuse.",
                        model);
    }

    private static void contrast(SettingsForm controls) {
        List<Optional<ContrastSide>> sides = Stream.concat(
                        Stream.of(Optional.<ContrastSide>empty()),
                        Stream.of(ContrastSide.values()).map(Optional::of))
                .toList();
        ChoiceBox<Optional<ContrastSide>> side = Form.choices(
                "contrast-side",
                sides,
                option -> Optional.ofNullable(option)
                        .flatMap(chosen -> chosen)
                        .map(chosen -> chosen.label() + " half")
                        .orElse(SINGLE));
        side.getStyleClass().add("narrow");
        controls.refresh(() -> side.setValue(
                Optional.ofNullable(controls.settings().steadying().contrast())));
        side.valueProperty()
                .addListener((property, before, chosen) ->
                        controls.edit(now -> now.withSteadying(now.steadying().withContrast(chosen.orElse(null)))));
        controls.form()
                .row(
                        "Bubbles are in",
                        "For a scanner's dual view: the half that is tracked. The other half gives the tissue's motion.",
                        side);
    }
}
