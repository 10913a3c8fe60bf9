package unravel.ui.view;

import atlantafx.base.theme.Styles;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import unravel.imaging.FrameSource;
import unravel.io.project.Project;
import unravel.io.project.Result;
import unravel.motion.MotionNotices;
import unravel.settings.Settings;
import unravel.support.Notice;
import unravel.ui.kit.Observables;
import unravel.ui.kit.Widgets;
import unravel.ui.model.Block;
import unravel.ui.model.Recording;
import unravel.ui.model.WindowContext;

/** What was left out, assumed or found wrong: one line with the weightiest, which opens into the whole list. */
public final class NoticeBar extends HBox {
    /** More warnings than this show only when the list is opened. */
    private static final int MOST_SHOWN = 2;

    private final WindowContext context;
    private final VBox rows = new VBox();
    private final ToggleButton all = new ToggleButton();

    public NoticeBar(WindowContext context) {
        this.context = context;
        setId("notices");
        getStyleClass().add("notices");
        rows.getStyleClass().add("rows");
        setHgrow(rows, Priority.ALWAYS);
        all.setId("all-notices");
        all.setMinWidth(USE_PREF_SIZE);
        all.getStyleClass().addAll(Styles.SMALL, Styles.FLAT);
        getChildren().addAll(rows, all);
        Widgets.takeRoomOnlyIfVisible(this, all);
        Observables.afterChanges(
                this::show,
                context.document.recording(),
                context.prepared.block(),
                context.document.part(project -> project.result().allNotices()),
                context.document.part(Project::importNotices),
                context.document.part(
                        project -> Optional.ofNullable(project.result().settings())),
                all.selectedProperty());
    }

    /** Those of the tracks on show; but the frames' own, once they have been cleaned in another way. */
    private List<Notice> notices() {
        Result result = context.document.result().get();
        Settings solvedWith = result.settings();
        Settings settings = context.document.settings().get();
        Block block = context.prepared.block().get();
        Recording open = context.recording();
        FrameSource frames = open == null ? null : open.frames();
        if (block == null && solvedWith == null && frames != null) {
            // What is wrong with the file need not wait for the estimates.
            return frames.notices();
        }
        if (block == null
                || (solvedWith != null && solvedWith.withModel(settings.model()).equals(settings))) {
            return result.allNotices();
        }
        return Stream.of(
                        block.prepared().notices().stream(),
                        MotionNotices.of(
                                List.of(block.outward(block.prepared().motion())),
                                settings.steadying().model())
                                .stream(),
                        result.allNotices().stream().filter(NoticeBar::isWarning))
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    private static boolean isWarning(Notice notice) {
        return notice.kind() == Notice.Kind.WARNING;
    }

    private void show() {
        List<Notice> notices = Stream.concat(context.document.project().importNotices().stream(), notices().stream())
                .sorted(Comparator.comparing(Notice::kind).reversed())
                .toList();
        long warnings = notices.stream().filter(NoticeBar::isWarning).count();
        long always = Math.max(1, Math.min(MOST_SHOWN, warnings));
        setVisible(!notices.isEmpty());
        pseudoClassStateChanged(PseudoClass.getPseudoClass("warning"), warnings > 0);
        all.setVisible(notices.size() > always);
        all.setText(all.isSelected() ? "Hide" : "Show all " + notices.size());
        rows.getChildren()
                .setAll(notices.stream()
                        .limit(all.isSelected() ? notices.size() : always)
                        .map(this::row)
                        .toList());
    }

    private Node row(Notice notice) {
        Label kind = new Label(notice.kind().label());
        kind.getStyleClass().add("kind");
        Label text = new Label(NoticeWords.inWindow(notice.text()));
        text.getStyleClass().add("sentence");
        text.setWrapText(all.isSelected() || !all.isVisible() || isWarning(notice));
        text.setMinHeight(USE_PREF_SIZE);
        return new HBox(kind, text);
    }
}
