package unravel.ui.motion;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import javafx.geometry.VPos;
import javafx.scene.Node;
import javafx.scene.control.ChoiceBox;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.RowConstraints;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import unravel.analysis.FieldOfView;
import unravel.curve.Track;
import unravel.figure.Picture;
import unravel.figure.chart.MotionChart;
import unravel.motion.HeldFrames;
import unravel.motion.MotionNotices;
import unravel.settings.MotionModel;
import unravel.settings.Selection;
import unravel.settings.Steadying;
import unravel.support.Notice;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Card;
import unravel.ui.kit.Form;
import unravel.ui.kit.Observables;
import unravel.ui.kit.PictureView;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Block;
import unravel.ui.model.BlockImages;
import unravel.ui.model.FrameReader;
import unravel.ui.model.WindowContext;
import unravel.ui.run.Recalculation;

/** Frames or the map, as recorded and held still, over a chart of the motion. */
public final class MotionPage extends GridPane {
    /** What the two views compare. */
    enum Subject {
        TISSUE("Raw frames"),
        BUBBLES("Cleaned frames"),
        MAP("Map");

        private final String label;

        Subject(String label) {
            this.label = label;
        }
    }

    private final WindowContext context;
    private final ChoiceBox<Subject> subject =
            Form.choices("motion-subject", List.of(Subject.values()), option -> option == null ? "" : option.label);
    private final PictureView recorded;
    private final PictureView held;
    private final PictureView chartView;
    private final Label summary = Widgets.remark("");
    private final Recalculation<HeldPictures.MapOrder, HeldPictures> maps;
    private ShownMotion motion = new ShownMotion(List.of(), false);
    private @Nullable MotionChart chart;

    public MotionPage(WindowContext context, FigureExports exports, Node playhead) {
        this.context = context;
        recorded = new PictureView(context.ground);
        held = new PictureView(context.ground);
        chartView = new PictureView(context.ground);
        recorded.setId("motion-recorded");
        held.setId("motion-held");
        summary.setId("motion-summary");
        summary.getStyleClass().add("motion-summary");
        subject.setValue(Subject.TISSUE);
        maps = new Recalculation<>(context, this, "Making the maps…", this::mapOrder, HeldPictures.MapOrder::make);
        layOut(exports, playhead);
        exports.film("Frames held still", this::shape, this::film, this::filmedFrames);
        var shown = Observables.onShow(this);
        Observables.afterChanges(
                () -> {
                    if (shown.getValue()) {
                        showMotion();
                    }
                },
                shown,
                context.document.part(project -> project.result().motion()),
                context.document.settings(),
                context.document.calibration(),
                context.prepared.block());
        Observables.afterChanges(
                maps::request, subject.valueProperty(), context.document.shownTracks(), context.document.analysis());
        Observables.afterChanges(
                this::showFrame,
                subject.valueProperty(),
                context.viewing.frame,
                context.rawFrames,
                context.prepared.images(),
                maps.outcome());
    }

    private void layOut(FigureExports exports, Node playhead) {
        getStyleClass().add("view-grid");
        addRow(
                0,
                new Card(
                        Card.title("As recorded"),
                        recorded,
                        subject,
                        exports.view(
                                "As recorded",
                                this::shape,
                                () -> pictures(false).recorded())),
                new Card(
                        Card.title("Held still"),
                        held,
                        maps.restartLink("motion-map-restart"),
                        exports.view(
                                "Held still", this::shape, () -> pictures(false).held())));
        add(playhead, 0, 1, 2, 1);
        Card card =
                new Card(Card.title("Shift and match"), chartView, exports.chart("Tissue motion", () -> chartAt(null)));
        card.setBottom(new VBox(summary, new RejectionBar(context)));
        add(card, 0, 2, 2, 1);
        ColumnConstraints half = new ColumnConstraints();
        half.setPercentWidth(50);
        getColumnConstraints().addAll(half, half);
        RowConstraints stretching = new RowConstraints(0, 320, Double.MAX_VALUE, Priority.ALWAYS, VPos.CENTER, true);
        RowConstraints legible = new RowConstraints(290, 320, Double.MAX_VALUE, Priority.ALWAYS, VPos.CENTER, true);
        getRowConstraints().addAll(stretching, new RowConstraints(), legible);
    }

    private double shape() {
        FieldOfView field = context.document.field();
        return (subject.getValue() == Subject.TISSUE ? field.whole() : field).shape();
    }

    private Steadying steadying() {
        return context.document.settings().get().steadying();
    }

    private HeldPictures.MapOrder mapOrder() {
        List<Track> tracks = subject.getValue() == Subject.MAP
                ? context.document.shownTracks().get()
                : List.of();
        return new HeldPictures.MapOrder(tracks, context.document.field(), context.document.mapOptions());
    }

    private void showMotion() {
        motion = ShownMotion.of(context);
        chart = motion.hasFrames()
                ? new MotionChart(
                        motion.blocks(),
                        context.document.project().frameCount(),
                        context.document.field().units())
                : null;
        summary.setText(MotionNotices.of(motion.blocks(), steadying().model()).stream()
                .map(Notice::text)
                .collect(Collectors.joining(" ")));
        showFrame();
    }

    private void showFrame() {
        int frame = context.viewing.frame.get();
        HeldPictures pictures = pictures(true);
        recorded.show(pictures.recorded());
        held.show(pictures.held());
        chartView.show(chartAt(frame));
    }

    /** Text in the frames may name a patient, so exports go without. */
    private HeldPictures pictures(boolean withText) {
        return subject.getValue() == Subject.MAP
                ? mapPictures()
                : frames(withText).apply(context.viewing.frame.get());
    }

    private HeldPictures mapPictures() {
        var outcome = maps.outcome().get();
        if (context.document.shownTracks().get().isEmpty()) {
            return HeldPictures.message(context.document.whyNoTracks());
        }
        HeldPictures pictures = outcome == null || outcome.input().tracks().isEmpty() ? null : outcome.value();
        return pictures != null ? pictures : HeldPictures.message(outcome == null ? "" : outcome.problem());
    }

    /** The frames as they are now shown, from any thread. */
    private IntFunction<HeldPictures> frames(boolean withText) {
        HeldFrames holder = new HeldFrames(motion.first().motion(), steadying().contrast());
        FieldOfView field = context.document.field();
        BlockImages images = context.prepared.images().get();
        FrameReader raw = context.rawFrames.getValue();
        FrameReader reader = raw != null && withText ? raw.withText() : raw;
        return subject.getValue() == Subject.BUBBLES
                ? frame -> HeldPictures.cleaned(images, holder, field, frame)
                : frame -> HeldPictures.raw(reader, holder, field.whole(), frame);
    }

    private IntFunction<Picture> film() {
        showMotion();
        IntFunction<HeldPictures> frames = frames(false);
        return frame -> frames.apply(frame).held();
    }

    private Selection.Frames filmedFrames() {
        Block block = context.prepared.block().get();
        return block == null
                ? new Selection.Frames(0, Math.max(1, context.document.project().frameCount() - 1))
                : new Selection.Frames(block.firstFrame(), block.lastFrame());
    }

    private Picture chartAt(@Nullable Integer frame) {
        if (chart != null) {
            return chart.picture(frame);
        }
        MotionModel model = steadying().model();
        return Widgets.words(
                model == MotionModel.NONE
                        ? "The correction is switched off, on the Stack tab."
                        : model == MotionModel.DRIFT
                                ? "The drift shows here after a run."
                                : motion.known() ? "No tissue is seen to move." : "The frames are not measured yet.");
    }
}
