package unravel.ui;

import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import unravel.ui.controls.CalibrationControls;
import unravel.ui.controls.CleaningControls;
import unravel.ui.controls.EstimateControls;
import unravel.ui.controls.MaskControls;
import unravel.ui.controls.ModelPanel;
import unravel.ui.controls.MotionControls;
import unravel.ui.controls.SelectionControls;
import unravel.ui.controls.SettingsForm;
import unravel.ui.export.FigureExports;
import unravel.ui.kit.Form;
import unravel.ui.kit.Observables;
import unravel.ui.model.Page;
import unravel.ui.model.Player;
import unravel.ui.model.WindowContext;
import unravel.ui.motion.DualViewOffer;
import unravel.ui.motion.MotionPage;
import unravel.ui.results.ResultPanels;
import unravel.ui.results.TrackSourceBar;
import unravel.ui.vessels.VesselsPage;
import unravel.ui.view.ChartCard;
import unravel.ui.view.CleaningPage;
import unravel.ui.view.FrameViewer;
import unravel.ui.view.LiftedCards;
import unravel.ui.view.NoticeBar;
import unravel.ui.view.Playhead;
import unravel.ui.view.TracksPage;

/** What shows while something is open: the controls on the left, and pages of views on the right. */
final class DocumentPane extends BorderPane {
    final FigureExports exports;
    final ResultPanels results;

    private final TracksPage tracksPage;
    private final SplitPane mapSplit;

    DocumentPane(WindowContext context, RunControl runs, Player player) {
        results = new ResultPanels(context);
        exports = new FigureExports(results.exports(), this);
        LiftedCards lifted = new LiftedCards(context, exports);
        FrameViewer frames = new FrameViewer(context, player, exports);
        tracksPage = new TracksPage(lifted, frames.card(), ChartCard.of(context, runs.runner, exports));
        mapSplit = new SplitPane(results.mapView(), results.measurements());
        mapSplit.setId("map-and-measurements");
        mapSplit.setDividerPosition(0, 0.68);
        TabPane pages = tabs();
        for (Page page : Page.values()) {
            pages.getTabs()
                    .add(tab(
                            page.key(),
                            page.label(),
                            switch (page) {
                                case TRACKS -> tracksPage;
                                case MAPS -> mapSplit;
                                case VESSELS -> new VesselsPage(context, results.exports());
                                case TABLE -> results.trackTable();
                                case CLEANING -> new CleaningPage(context, exports, new Playhead(player, "cleaning-"));
                                case MOTION -> new MotionPage(context, exports, new Playhead(player, "motion-"));
                                case QUEUE -> runs.queue;
                            }));
        }
        List<Page> order = List.of(Page.values());
        Observables.follow(
                context.viewing.page, page -> pages.getSelectionModel().select(order.indexOf(page)));
        pages.getSelectionModel()
                .selectedIndexProperty()
                .addListener((index, before, now) -> context.viewing.page.set(order.get(now.intValue())));

        TabPane controls = tabs();
        Tab stack = tab("stack", "Stack", stackForm(context));
        controls.getTabs()
                .addAll(
                        tab("model", "Model", new ModelPanel(context.document, context.messages).node()),
                        stack,
                        tab("filters", "Filters", results.filters()));
        NextSteps next = new NextSteps(context, () -> {
            controls.getSelectionModel().select(stack);
            boolean sized = context.document.calibration().get().pixelSize() != null;
            stack.getContent().lookup(sized ? "#frame-rate" : "#pixel-width").requestFocus();
        });
        VBox sidebar = new VBox(new RunBar(context, runs), new TrackSourceBar(context.document), controls, next);
        VBox.setVgrow(controls, Priority.ALWAYS);
        sidebar.getStyleClass().add("sidebar");
        setLeft(sidebar);
        // Notices come and go during a run. Under the pages, they do not move the tabs from under the pointer.
        setCenter(new BorderPane(pages, new DualViewOffer(context), null, new NoticeBar(context), null));
    }

    List<SplitPane> splits() {
        return Stream.concat(tracksPage.splits().stream(), Stream.of(mapSplit)).toList();
    }

    private static Node stackForm(WindowContext context) {
        SettingsForm controls = new SettingsForm(context, new Form());
        CalibrationControls.addTo(controls);
        EstimateControls.addTo(controls);
        CleaningControls.addTo(controls);
        MaskControls.addTo(controls);
        MotionControls.addTo(controls);
        SelectionControls.addTo(controls);
        return controls.form();
    }

    private static TabPane tabs() {
        TabPane tabs = new TabPane();
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        tabs.setMinSize(0, 0);
        return tabs;
    }

    private static Tab tab(String key, String name, Node content) {
        Tab tab = new Tab(name, content);
        tab.setId("tab-" + key);
        return tab;
    }
}
