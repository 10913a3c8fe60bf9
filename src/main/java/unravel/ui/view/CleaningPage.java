package unravel.ui.view;

import java.util.List;
import javafx.geometry.VPos;
import javafx.scene.control.ChoiceBox;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.RowConstraints;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.analysis.Units;
import unravel.figure.Picture;
import unravel.figure.chart.PsfFieldPicture;
import unravel.figure.chart.PsfPicture;
import unravel.figure.chart.RunCharts;
import unravel.figure.track.Overlay;
import unravel.preprocess.Estimates;
import unravel.preprocess.stage.Cleaned;
import unravel.settings.ContrastSide;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Card;
import unravel.ui.kit.Form;
import unravel.ui.kit.LiveChart;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Block;
import unravel.ui.model.BlockImages;
import unravel.ui.model.FrameLayer;
import unravel.ui.model.FrameReader;
import unravel.ui.model.WindowContext;

/** What cleaning did to the frames, and what was measured in them. */
public final class CleaningPage extends BorderPane {
    private static final double PSF_SHAPE = 2.4;

    private enum PsfView {
        FIELD("PSF across the field"),
        BUBBLE("PSF over a typical bubble");

        private final String label;

        PsfView(String label) {
            this.label = label;
        }
    }

    private final WindowContext context;
    private final PictureView before;
    private final PictureView after;
    private final PictureView psf;
    private final ChoiceBox<PsfView> psfView =
            Form.choices("psf-view", List.of(PsfView.values()), view -> view == null ? "" : view.label);

    public CleaningPage(WindowContext context, FigureExports exports, Playhead playhead) {
        this.context = context;
        before = new PictureView(context.ground);
        after = new PictureView(context.ground);
        psf = new PictureView(context.ground);
        psf.setId("psf-picture");
        psfView.setValue(PsfView.FIELD);
        LiveChart singular = new LiveChart(
                "singular-values",
                context.ground,
                () -> {
                    Block block = context.prepared.block().get();
                    Cleaned cleaned = block == null ? null : block.prepared().cleaned();
                    double[] values = cleaned == null ? new double[0] : cleaned.singularValues();
                    int rank = cleaned == null ? 0 : cleaned.clutterRank();
                    return ground -> RunCharts.singularValues(values, rank, ground);
                },
                context.prepared.block());
        GridPane grid = new GridPane();
        grid.getStyleClass().add("view-grid");
        grid.addRow(
                0,
                new Card(
                        Card.title("Before cleaning"),
                        before,
                        exports.view("Raw frame", this::shape, () -> raw(context.rawFrames.getValue()))),
                new Card(
                        Card.title("After cleaning"),
                        after,
                        exports.view("Cleaned frame", this::shape, after::picture)));
        grid.add(playhead, 0, 1, 2, 1);
        grid.addRow(
                2,
                new Card(Card.title("Singular values"), singular, exports.chart("Singular values", singular::picture)),
                new Card(psfView, psf, exports.view("PSF", () -> PSF_SHAPE, psf::picture)));
        ColumnConstraints half = new ColumnConstraints();
        half.setPercentWidth(50);
        grid.getColumnConstraints().addAll(half, half);
        grid.getRowConstraints().addAll(stretching(380), new RowConstraints(), stretching(260));
        setCenter(grid);
        Observables.afterChanges(
                this::showFrames,
                context.rawFrames,
                context.prepared.images(),
                context.viewing.frame,
                context.document.calibration());
        Observables.afterChanges(
                this::showPsf,
                context.prepared.block(),
                context.prepared.estimates(),
                psfView.valueProperty(),
                context.document.calibration());
    }

    private static RowConstraints stretching(double preferred) {
        return new RowConstraints(0, preferred, Double.MAX_VALUE, Priority.ALWAYS, VPos.CENTER, true);
    }

    private double shape() {
        return field().shape();
    }

    /** A dual view shows the half that is cleaned. */
    private FieldOfView field() {
        FieldOfView whole = context.document.field().whole();
        ContrastSide side = context.document.settings().get().steadying().contrast();
        return side == null ? whole : whole.showing(side.half(whole.width(), whole.height()));
    }

    private Picture raw(@Nullable FrameReader reader) {
        int frame = context.viewing.frame.get();
        return new FramePicture(
                Overlay.of(field(), null, List.of(), frame),
                FrameLayer.RAW,
                new FrameLayer.Sources(reader, null, List.of(), 0, 1),
                frame);
    }

    private void showFrames() {
        int frame = context.viewing.frame.get();
        Overlay bare = Overlay.of(field(), null, List.of(), frame);
        FrameReader reader = context.rawFrames.getValue();
        BlockImages images = context.prepared.images().get();
        FrameLayer.Sources sources = new FrameLayer.Sources(reader, images, List.of(), 0, 1);
        before.show(raw(reader == null ? null : reader.withText()));
        after.show(
                FrameLayer.CLEANED.isAvailable(images, frame)
                        ? new FramePicture(bare, FrameLayer.CLEANED, sources, frame)
                        : Widgets.words(
                                images == null
                                        ? "The frames are not cleaned yet."
                                        : "This frame lies outside the part that is cleaned."));
    }

    private void showPsf() {
        Estimates estimates = context.prepared.estimates().get();
        Block block = context.prepared.block().get();
        Units units = context.document.field().units();
        if (estimates == null) {
            psf.show(Widgets.words("The PSF is not measured yet."));
        } else if (block == null || psfView.getValue() == PsfView.BUBBLE) {
            psf.show(new PsfPicture(estimates, units));
        } else {
            psf.show(new PsfFieldPicture(block.prepared().psf(), units));
        }
    }
}
