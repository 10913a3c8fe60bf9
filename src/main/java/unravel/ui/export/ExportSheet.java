package unravel.ui.export;

import atlantafx.base.theme.Styles;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Modality;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import unravel.figure.Ground;
import unravel.figure.Picture;
import unravel.figure.export.FigureSize;
import unravel.support.Cancellation;
import unravel.support.InputException;
import unravel.ui.kit.Background;
import unravel.ui.kit.ErrorWords;
import unravel.ui.kit.Form;
import unravel.ui.kit.Messages;
import unravel.ui.kit.NumberField;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;

/** One export's dialog: the preview, the size and the ground. It stays open when writing fails, for another try. */
final class ExportSheet {
    private static final ButtonType EXPORT = new ButtonType("Export…", ButtonData.OK_DONE);
    private static final ButtonType CANCEL = new ButtonType("Cancel", ButtonData.CANCEL_CLOSE);
    private static final double FIELD_WIDTH = 96;
    private static final double WIDTH = 860;
    private static final double HEIGHT = 560;

    private final Dialog<ButtonType> dialog = new Dialog<>();
    private final GridPane rows = new GridPane();
    private final ChoiceBox<Ground> ground =
            Form.choices("export-ground", List.of(Ground.values()), one -> one == null ? "" : one.label());
    private final PictureView view = new PictureView(ground.valueProperty());
    private final Label summary = Widgets.remark("");
    private final Label complaint = Widgets.remark("");
    private final ProgressBar progress = new ProgressBar();
    private final Cancellation cancellation = new Cancellation();
    private final Messages messages;
    private final NumberField width;
    private final NumberField height;
    private final NumberField dpi;
    private FigureSize size;
    private Picture picture = Widgets.BLANK;

    ExportSheet(String name, FigureSize firstSize, Ground firstGround, Messages messages) {
        this.messages = messages;
        size = firstSize;
        dialog.setTitle("Export: " + name);
        dialog.setResizable(true);
        rows.setHgap(12);
        rows.setVgap(8);
        width = addNumber("Width (mm)", "export-width", value -> takeWidth(Widgets.required(value)));
        height = addNumber(
                "Height (mm)", "export-height", value -> setSize(size.widthMm(), Widgets.required(value), size.dpi()));
        dpi = addNumber(
                "DPI",
                "export-dpi",
                value -> setSize(size.widthMm(), size.heightMm(), (int) Math.round(Widgets.required(value))));
        ground.setValue(firstGround);
        addRow("Ground", ground);
        complaint.setId("export-complaint");
        complaint.getStyleClass().setAll("label", Styles.DANGER);
        progress.setMaxWidth(Double.MAX_VALUE);
        progress.setVisible(false);
        view.setId("export-preview");
        view.setPrefSize(590, 440);
        VBox side = new VBox(12, rows, summary, complaint, progress);
        side.setPrefWidth(225);
        side.setMinWidth(Region.USE_PREF_SIZE);
        HBox.setHgrow(view, Priority.ALWAYS);
        HBox content = new HBox(16, view, side);
        content.setStyle("-fx-padding: 14 14 0 14");
        dialog.getDialogPane().setContent(content);
        dialog.getDialogPane().getButtonTypes().addAll(EXPORT, CANCEL);
        dialog.setOnHidden(event -> cancellation.request());
    }

    void addRow(String name, Region control) {
        control.setPrefWidth(FIELD_WIDTH);
        Label label = new Label(name);
        label.setLabelFor(control);
        GridPane.setHgrow(label, Priority.ALWAYS);
        GridPane.setHalignment(control, HPos.RIGHT);
        rows.addRow(rows.getRowCount(), label, control);
    }

    /** A refusal is shown in the dialog, which hides the status bar. */
    NumberField addNumber(String name, String id, Consumer<@Nullable Double> taker) {
        NumberField field = Widgets.field(id, FIELD_WIDTH, complaint::setText, value -> {
            taker.accept(value);
            complaint.setText("");
        });
        addRow(name, field);
        return field;
    }

    void preview(Picture newPicture) {
        picture = newPicture;
        refresh();
    }

    /** Keeps the present size if the new one is out of bounds. */
    void trySize(double widthMm, double heightMm, int newDpi) {
        try {
            setSize(widthMm, heightMm, newDpi);
        } catch (InputException tooLarge) {
            refresh();
        }
    }

    FigureSize size() {
        return size;
    }

    Picture picture() {
        return picture;
    }

    Ground ground() {
        return ground.getValue();
    }

    void open(Node owner, Runnable export) {
        Node button = dialog.getDialogPane().lookupButton(EXPORT);
        button.setId("export-confirm");
        button.disableProperty().bind(progress.visibleProperty());
        rows.disableProperty().bind(progress.visibleProperty());
        button.addEventFilter(ActionEvent.ACTION, event -> {
            event.consume();
            // Takes a number that is still being typed.
            button.requestFocus();
            export.run();
        });
        dialog.initOwner(owner.getScene().getWindow());
        // Under GTK a modal dialog takes its owner out of the maximised state, and one that is left to size itself may
        // open tiny. The picture is a snapshot, so the window can stay in use.
        dialog.initModality(Modality.NONE);
        Stage stage = (Stage) dialog.getDialogPane().getScene().getWindow();
        stage.setMinWidth(WIDTH);
        stage.setMinHeight(HEIGHT);
        dialog.setWidth(WIDTH);
        dialog.setHeight(HEIGHT);
        dialog.show();
    }

    void write(Path file, Consumer<Cancellation> writing) {
        complaint.setText("");
        progress.setProgress(ProgressBar.INDETERMINATE_PROGRESS);
        progress.setVisible(true);
        Background.run(
                () -> {
                    writing.accept(cancellation);
                    return file;
                },
                written -> {
                    progress.setVisible(false);
                    dialog.close();
                    messages.note("Saved " + written + ".");
                },
                failure -> {
                    progress.setVisible(false);
                    complaint.setText(ErrorWords.sentence(failure));
                });
    }

    /** From any thread. */
    void reportProgress(double share) {
        Platform.runLater(() -> progress.setProgress(share));
    }

    /** The height follows as the picture's own does, so that fitting a figure to a column leaves no blank bands. */
    private void takeWidth(double widthMm) {
        double now = size.pictureWidth();
        double growth = picture.heightFor(now * widthMm / size.widthMm()) / picture.heightFor(now);
        double followed = Math.rint(size.heightMm() * growth);
        setSize(widthMm, Math.max(30, followed), size.dpi());
    }

    private void setSize(double widthMm, double heightMm, int newDpi) {
        size = new FigureSize(widthMm, heightMm, newDpi);
        refresh();
    }

    private void refresh() {
        width.show(size.widthMm());
        height.show(size.heightMm());
        dpi.show(size.dpi());
        summary.setText(size.columns() + " × " + size.rows() + " pixels, with 8-point text. A journal's column is "
                + "about 85 mm wide, and its page 175 mm.");
        view.show(page(picture, size));
    }

    /** The picture as it will be laid out on its page, shrunk or enlarged to fit the preview. */
    private static Picture page(Picture picture, FigureSize size) {
        return (graphics, across, down, ground) -> {
            graphics.setColor(ground.grid());
            graphics.fill(new Rectangle2D.Double(0, 0, across + 1, down + 1));
            double scale = Math.min((across - 24) / size.pictureWidth(), (down - 24) / size.pictureHeight());
            if (scale > 0) {
                Rectangle2D paper = new Rectangle2D.Double(0, 0, size.pictureWidth(), size.pictureHeight());
                Graphics2D page = (Graphics2D) graphics.create();
                page.translate((across - scale * paper.getWidth()) / 2, (down - scale * paper.getHeight()) / 2);
                page.scale(scale, scale);
                page.clip(paper);
                page.setColor(ground.paper());
                page.fill(paper);
                picture.paint(page, paper.getWidth(), paper.getHeight(), ground);
                page.dispose();
            }
        };
    }
}
