package unravel.experiment;

import static unravel.experiment.MarkdownTable.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import unravel.preprocess.Estimates;
import unravel.simulate.Score;
import unravel.simulate.Simulation;
import unravel.support.Workers;

/** Scores of the tracks, and estimates against the truth, with a row for each scene. */
final class AccuracyTables {
    private final int seeds;
    private final MarkdownTable scores = new MarkdownTable(
            2,
            "Scene",
            "What it is",
            "Tracks",
            "idf1",
            "False",
            "Crossings",
            "RMSE (px)",
            "Velocity",
            "Amplitude",
            "Time (s)");
    private final MarkdownTable estimates =
            new MarkdownTable(1, "Scene", "PSF x (px)", "PSF y (px)", "PSF growth", "Noise");

    AccuracyTables(int seeds) {
        this.seeds = seeds;
    }

    void measure(ScoredScene scene, Workers workers) {
        List<Trial> trials = new ArrayList<>();
        double sources = 0;
        double noise = 0;
        double sigmaX = 0;
        double sigmaY = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Simulation simulation = scene.simulate(seed);
            trials.add(Trial.run(simulation, scene.settings(), workers));
            sources += simulation.truth().size();
            noise = scene.isLinear() ? simulation.noise() : Double.NaN;
            sigmaX += simulation.psfSigma().x() / seeds;
            sigmaY += simulation.psfSigma().y() / seeds;
        }
        scores.add(
                scene.key(),
                scene.label(),
                score(trials, Score::tracks, 0) + " (" + number(sources / seeds, 0) + ")",
                score(trials, Score::idf1, 3),
                score(trials, Score::falsePoints, 3),
                score(trials, Score::crossings, 2),
                score(trials, Score::rmse, 3),
                score(trials, Score::velocityError, 3),
                score(trials, score -> scene.isLinear() ? score.amplitudeError() : Double.NaN, 3),
                number(Trial.mean(trials, Trial::seconds), 1));
        estimates.add(
                scene.key(),
                estimate(trials, Estimates::psfSigmaX, sigmaX),
                estimate(trials, Estimates::psfSigmaY, sigmaY),
                estimate(trials, Estimates::psfGrowth, scene.psfGrowth()),
                estimate(trials, Estimates::noise, noise));
    }

    @Override
    public String toString() {
        return "## Accuracy\n\nMeans over " + seeds + (seeds == 1 ? " seed" : " seeds")
                + ", with default settings; the truth is in brackets. "
                + "False is the share of track points that follow no source of their own. "
                + "Crossings is the share kept. Velocity and amplitude are median relative errors.\n\n" + scores
                + "\n## Estimates\n\n" + estimates;
    }

    private static String score(List<Trial> trials, ToDoubleFunction<Score> figure, int decimals) {
        return number(Trial.mean(trials, trial -> figure.applyAsDouble(trial.score())), decimals);
    }

    private static String estimate(List<Trial> trials, ToDoubleFunction<Estimates> figure, double truth) {
        double mean =
                Trial.mean(trials, trial -> figure.applyAsDouble(trial.result().estimates()));
        return number(mean, 2) + " (" + number(truth, 2) + ")";
    }
}
