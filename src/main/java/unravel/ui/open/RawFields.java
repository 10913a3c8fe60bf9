package unravel.ui.open;

import java.util.List;
import javafx.geometry.HPos;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import org.jspecify.annotations.Nullable;
import unravel.io.RawLayout;
import unravel.io.ReadOptions;
import unravel.io.SampleType;
import unravel.support.Numbers;
import unravel.ui.kit.Form;

/** The controls that describe a raw file. The number of frames follows from the file's size. */
final class RawFields extends GridPane {
    private static final double CONTROL_WIDTH = 190;
    private static final String BY_COLUMN = "txy";

    private final TextField width = field("open-width", "pixels");
    private final TextField height = field("open-height", "pixels");
    private final TextField header = field("open-header", "0");
    private final ChoiceBox<SampleType> type =
            Form.choices("open-type", List.of(SampleType.values()), one -> one == null ? "" : one.label());
    private final ChoiceBox<Boolean> bigEndian = either("open-byte-order", "Little-endian (usual)", "Big-endian");
    private final ChoiceBox<Boolean> byColumn = either("open-order", "Row by row", "By column (MATLAB)");
    private final CheckBox complex = new CheckBox("Complex (I, Q pairs)");

    RawFields(Runnable changed) {
        setHgap(12);
        setVgap(8);
        type.setValue(SampleType.FLOAT32);
        complex.setId("open-complex");
        addControl("Width", width);
        addControl("Height", height);
        addControl("Numbers", type);
        addControl("", complex);
        addControl("Byte order", bigEndian);
        addControl("Stored", byColumn);
        addControl("Header bytes", header);
        List.of(
                        width.textProperty(),
                        height.textProperty(),
                        header.textProperty(),
                        type.valueProperty(),
                        bigEndian.valueProperty(),
                        byColumn.valueProperty(),
                        complex.selectedProperty())
                .forEach(value -> value.addListener((property, before, now) -> changed.run()));
    }

    /** Null until the width and height are filled in. Text that is no size is refused. */
    @Nullable
    ReadOptions options() {
        if (width.getText().isBlank() || height.getText().isBlank()) {
            return null;
        }
        RawLayout layout = new RawLayout(
                Numbers.parseWhole("The width", width.getText()),
                Numbers.parseWhole("The height", height.getText()),
                null,
                type.getValue(),
                complex.isSelected(),
                bigEndian.getValue(),
                header.getText().isBlank() ? 0 : Numbers.parseWhole("The header's size", header.getText()));
        return ReadOptions.DEFAULTS.withRaw(layout).withAxes(byColumn.getValue() ? BY_COLUMN : null);
    }

    void show(RawLayout layout, @Nullable String axes) {
        type.setValue(layout.type());
        complex.setSelected(layout.complex());
        bigEndian.setValue(layout.bigEndian());
        byColumn.setValue(BY_COLUMN.equals(axes));
        header.setText(layout.headerBytes() == 0 ? "" : Integer.toString(layout.headerBytes()));
        width.setText(Integer.toString(layout.width()));
        height.setText(Integer.toString(layout.height()));
    }

    void focusFirst() {
        width.requestFocus();
    }

    private void addControl(String name, Control control) {
        Label label = new Label(name);
        label.setLabelFor(control);
        control.setPrefWidth(CONTROL_WIDTH);
        setHgrow(label, Priority.ALWAYS);
        setHalignment(control, HPos.RIGHT);
        addRow(getRowCount(), label, control);
    }

    private static TextField field(String id, String prompt) {
        TextField field = new TextField();
        field.setId(id);
        field.setPromptText(prompt);
        return field;
    }

    private static ChoiceBox<Boolean> either(String id, String usual, String other) {
        ChoiceBox<Boolean> box = Form.choices(id, List.of(false, true), one -> one != null && one ? other : usual);
        box.setValue(false);
        return box;
    }
}
