package unravel.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.figure.export.FigureFormat;
import unravel.settings.CurveKind;
import unravel.support.InputException;
import unravel.support.Workers;

class ExperimentTest {
    @Test
    void thePapersExperimentsShowTheLiftKeepingTheCrossing(@TempDir Path folder) throws IOException {
        String table = new PaperExperiments(List.of(CurveKind.BEZIER), 1, FigureFormat.PNG)
                .run(folder, Workers.everyCore(), line -> {});

        assertThat(folder.resolve("table.md")).hasContent(table);
        assertThat(table.lines().filter(line -> line.contains("bezier"))).hasSize(12);
        assertThat(cells(table, "cross-fading .* Reeds-Shepp  ").get(4)).isEqualTo("1.00");
        assertThat(cells(table, "cross-fading .* Euclidean").get(4)).isEqualTo("0.00");
        assertThat(folder.toFile().list()).hasSize(9).contains("three-frames.png");
        assertThat(ImageIO.read(folder.resolve("cross-bezier.png").toFile()).getWidth())
                .isEqualTo(1890);
    }

    @Test
    void theBenchmarkScoresOnlyTheScenesNamed() {
        List<String> sections = new ArrayList<>();

        new Benchmark(List.of("sparse"), 1).run(Workers.everyCore(), sections::add, line -> {});

        assertThat(sections).singleElement().asString().contains("(1.10)").doesNotContain("dense");
        assertThat(Double.parseDouble(cells(sections.get(0), "sparse").get(3))).isBetween(0.9, 1.0);
    }

    @Test
    void unknownNamesAndNoSeedsAreRefused() {
        assertThatThrownBy(() -> new Benchmark(List.of("sparce"), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sparce", "sparse");
        assertThatThrownBy(() -> new Benchmark(List.of(), 0)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> new PaperExperiments(List.of(), 0, FigureFormat.PNG))
                .isInstanceOf(InputException.class);
    }

    @Test
    void aTableIsAlignedAndShowsMissingFiguresAsDashes() {
        MarkdownTable table = new MarkdownTable(1, "Scene", "RMSE");
        table.add("iq", MarkdownTable.number(1234.567, 1));
        table.add("nothing", MarkdownTable.number(Double.NaN, 1));

        assertThat(table).hasToString("""
                | Scene   |   RMSE |
                | ------- | -----: |
                | iq      | 1234.6 |
                | nothing |      - |
                """);
    }

    /** Of the first row that starts with the pattern. */
    private static List<String> cells(String table, String start) {
        String row = table.lines()
                .filter(line -> line.matches("\\| " + start + ".*"))
                .findFirst()
                .orElseThrow();
        return List.of(row.substring(2).split(" *\\| *"));
    }
}
