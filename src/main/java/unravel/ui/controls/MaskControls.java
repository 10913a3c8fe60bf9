package unravel.ui.controls;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import unravel.io.open.SingleImage;
import unravel.settings.Mask;
import unravel.settings.MaskPolygon;
import unravel.settings.Settings;
import unravel.support.Wording;
import unravel.ui.kit.Icon;
import unravel.ui.model.MaskTool;
import unravel.ui.model.Page;
import unravel.ui.model.Viewing;

/** The controls of the {@link Mask}. */
public final class MaskControls {
    private final SettingsForm controls;
    private final Viewing viewing;

    private MaskControls(SettingsForm controls) {
        this.controls = controls;
        viewing = controls.context().viewing;
    }

    public static void addTo(SettingsForm controls) {
        MaskControls section = new MaskControls(controls);
        controls.fold("Pixels to use", now -> now.cleaning().mask());
        section.polygons(
                MaskTool.KEEP,
                "keep",
                "Keep",
                "Draw a polygon on the frames. Only what lies in such polygons is used.",
                Mask::keep,
                Mask::withKeep);
        section.polygons(
                MaskTool.LEAVE_OUT,
                "leave-out",
                "Leave out",
                "Draw a polygon on the frames, round something that is not to be used.",
                Mask::leaveOut,
                Mask::withLeaveOut);
        controls.imageFile(
                "mask-file",
                "Mask image",
                "An image of the frames' size, zero where pixels are left out.",
                SingleImage::mask,
                now -> now.cleaning().mask().image(),
                (now, image) -> changed(now, mask -> mask.withImage(image)));
        CheckBox automatic = section.box(
                "automatic-mask",
                "Automatic mask",
                "Leaves out hot and dead pixels, text, blank borders and empty frames.");
        controls.refresh(() -> automatic.setSelected(section.mask().automatic()));
        automatic.setOnAction(event ->
                controls.edit(now -> changed(now, mask -> mask.withAutomatic(automatic.isSelected()))));
        section.box("show-left-out", "Show what is left out", "Tints it orange on the frames. Exports are not tinted.")
                .selectedProperty()
                .bindBidirectional(section.viewing.leftOutShown);
    }

    private Mask mask() {
        return controls.settings().cleaning().mask();
    }

    private static Settings changed(Settings settings, UnaryOperator<Mask> change) {
        return settings.withCleaning(
                settings.cleaning().withMask(change.apply(settings.cleaning().mask())));
    }

    private void polygons(
            MaskTool tool,
            String id,
            String name,
            String explanation,
            Function<Mask, List<MaskPolygon>> getter,
            BiFunction<Mask, List<MaskPolygon>, Mask> setter) {
        ToggleButton draw = new ToggleButton("Draw");
        draw.setId("draw-" + id);
        draw.setOnAction(event -> {
            viewing.page.set(Page.TRACKS);
            viewing.maskTool.set(draw.isSelected() ? tool : null);
        });
        viewing.maskTool.addListener((property, before, now) -> draw.setSelected(now == tool));
        Button remove = Icon.CLOSE.button(
                "remove-" + id,
                "Remove the last of these polygons",
                () -> controls.edit(now -> changed(now, mask -> {
                    List<MaskPolygon> all = getter.apply(mask);
                    return setter.apply(mask, all.subList(0, Math.max(0, all.size() - 1)));
                })));
        Label label = controls.form().row(name, explanation, remove, draw);
        label.setLabelFor(draw);
        controls.refresh(() -> {
            int count = getter.apply(mask()).size();
            label.setText(count == 0 ? name : name + ": " + Wording.count(count, "polygon"));
            remove.setVisible(count > 0);
        });
    }

    private CheckBox box(String id, String name, String explanation) {
        CheckBox box = new CheckBox(name);
        box.setId(id);
        box.setTooltip(Icon.tooltip(explanation));
        controls.form().add(box);
        return box;
    }
}
