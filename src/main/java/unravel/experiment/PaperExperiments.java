package unravel.experiment;

import static unravel.experiment.MarkdownTable.number;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import unravel.figure.Ground;
import unravel.figure.export.FigureFormat;
import unravel.figure.export.FigureSize;
import unravel.figure.export.FigureWriter;
import unravel.io.bytes.AtomicFile;
import unravel.settings.CurveKind;
import unravel.settings.Metric;
import unravel.settings.Model;
import unravel.settings.Preset;
import unravel.simulate.Example;
import unravel.support.InputException;
import unravel.support.Workers;

/**
 * The experiments of Bertrand and Laville: both phantoms, balanced and unbalanced, under each metric and
 * discretisation.
 *
 * @param seeds how many draws of the noise each row of the table rests on; the figures show the first
 */
public record PaperExperiments(List<CurveKind> curves, int seeds, FigureFormat format) {
    private static final List<Example> PHANTOMS =
            List.of(Example.CROSS, Example.THREE, Example.CROSS_FADING, Example.THREE_FADING);
    private static final double FIGURE_WIDTH_MM = 160;
    private static final int DPI = 300;

    public PaperExperiments {
        if (seeds < 1) {
            throw new InputException("The number of seeds must be at least 1, not " + seeds + ".");
        }
    }

    /** Writes the figures and table.md, and returns that table. */
    public String run(Path folder, Workers workers, Consumer<String> log) {
        AtomicFile.createFolder(folder);
        MarkdownTable table = new MarkdownTable(
                4, "Phantom", "Mass", "Curve", "Energy", "Solved", "RMSE (px)", "Amplitude error", "Time (s)");
        for (Example phantom : PHANTOMS) {
            PaperFigures figures = new PaperFigures(phantom.simulate(1));
            write(figures.frames(), 59, folder, phantom.key() + "-frames");
            for (CurveKind curve : curves) {
                log.accept("Solving " + phantom.key() + " with " + curve.key() + " curves.");
                Model ours = phantom.settings().model().withCurve(curve);
                // Sparser control points cannot follow a sharp bounce, which would hide what the metric does.
                Model papers = ours.withWeights(Preset.PAPER.model().weights()).withNodeSpacing(1);
                Trial euclidean = addRow(table, phantom, papers.withMetric(Metric.EUCLIDEAN), "", workers);
                Trial reedsShepp = addRow(table, phantom, papers, "", workers);
                addRow(table, phantom, ours, ", defaults", workers);
                write(figures.comparison(euclidean, reedsShepp), 160, folder, phantom.key() + "-" + curve.key());
            }
        }
        String text = table + "\nEach row rests on " + seeds + (seeds == 1 ? " draw" : " draws") + " of the noise. "
                + "Solved is the share with the right number of tracks, an idf1 of at least 0.85 and every crossing "
                + "kept. Errors are means over the draws; time is their median, on " + Machine.describe(workers)
                + ". The two metrics are compared on the paper's energy, with a control point in every frame. "
                + "Unravel's defaults space the control points further apart, and penalise change of speed.\n";
        AtomicFile.writeText(folder.resolve("table.md"), text);
        return text;
    }

    /** Returns the first trial. */
    private Trial addRow(MarkdownTable table, Example phantom, Model model, String remark, Workers workers) {
        List<Trial> trials = new ArrayList<>();
        for (int seed = 1; seed <= seeds; seed++) {
            trials.add(Trial.run(phantom.simulate(seed), phantom.settings().withModel(model), workers));
        }
        table.add(
                phantom.key(),
                model.mass().key(),
                model.curve().key(),
                model.metric().label() + remark,
                number(Trial.mean(trials, trial -> trial.score().solved() ? 1 : 0), 2),
                number(Trial.mean(trials, trial -> trial.score().rmse()), 2),
                number(Trial.mean(trials, trial -> trial.score().amplitudeError()), 3),
                number(
                        new Median()
                                .evaluate(trials.stream()
                                        .mapToDouble(Trial::seconds)
                                        .toArray()),
                        3));
        return trials.get(0);
    }

    private void write(Panels panels, double heightMm, Path folder, String name) {
        Path file = folder.resolve(name + "." + format.endings().get(0));
        FigureWriter.write(panels, new FigureSize(FIGURE_WIDTH_MM, heightMm, DPI), Ground.LIGHT, file);
    }
}
