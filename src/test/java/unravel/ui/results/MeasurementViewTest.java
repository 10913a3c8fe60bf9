package unravel.ui.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.framework.junit5.ApplicationTest;
import unravel.analysis.Measurement;
import unravel.figure.Ground;
import unravel.io.export.MeasurementCsv;

/** A measurement that the window has never heard of. */
class MeasurementViewTest extends ApplicationTest {
    private static final class Widths implements Measurement {
        @Override
        public String headline() {
            return "2 vessels";
        }

        @Override
        public List<Quantity> quantities() {
            return List.of(new Quantity("Widest", 120.44, "µm"));
        }

        @Override
        public List<Series> curve() {
            return List.of();
        }

        @Override
        public List<Series> table() {
            return List.of(
                    new Series("Vessel", "", new double[] {1, 2}),
                    new Series("Width", "µm", new double[] {Double.NaN, 120.44}));
        }

        @Override
        public Set<Integer> tracksOfRow(int row) {
            return Set.of(10 + row);
        }
    }

    private final List<Set<Integer>> selections = new CopyOnWriteArrayList<>();

    @Override
    public void start(Stage stage) {
        MeasurementView view =
                new MeasurementView(new SimpleObjectProperty<>(Ground.LIGHT), "measurement", selections::add);
        view.show(new Widths());
        stage.setScene(new Scene(view, 300, 400));
        stage.show();
    }

    @Test
    void itsNumbersAndTableAreShownAndSavedAndARowSelectsItsTracks(@TempDir Path folder) {
        clickOn("120");
        MeasurementCsv.writeTable(new Widths(), folder.resolve("table.csv"));

        assertThat(selections).containsExactly(Set.of(11));
        assertThat(lookup("120 µm").tryQuery()).isPresent();
        assertThat(lookup("#measurement-chart").query().isVisible()).isFalse();
        assertThat(folder.resolve("table.csv")).hasContent("Vessel,Width (um)\n1,\n2,120.44\n");
    }

    @Test
    void aNameThatTheUserGaveStaysTextInTheNumbers(@TempDir Path folder) {
        MeasurementCsv.writeNumbers(Map.of("=SUM(1,2) \"left\"", new Widths()), folder.resolve("numbers.csv"));

        assertThat(folder.resolve("numbers.csv"))
                .content()
                .endsWith("\n\"'=SUM(1,2) \"\"left\"\"\",Widest,120.44,um,\n");
    }
}
