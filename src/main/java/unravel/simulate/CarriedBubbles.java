package unravel.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import unravel.simulate.flow.Bloodstream;
import unravel.simulate.flow.Deformation;
import unravel.simulate.flow.Place;
import unravel.simulate.flow.Pulsation;

/** Draws the bubbles of an {@link UltrasoundScene}, as the blood and the tissue carry them through its field. */
final class CarriedBubbles {
    // As shares of the median life.
    private static final double SHORTEST_LIFE = 1 / 3.0;
    private static final double LONGEST_LIFE = 3;
    private static final double FADE = 1 / 12.0;
    /** In wavelengths. A bubble this near the field's edge need not be found, and one this far outside is not drawn. */
    private static final double BORDER = 3;

    private static final int FEWEST_REQUIRED = 5;

    private final UltrasoundScene scene;
    private final Deformation deformation;
    private final SplittableRandom random;
    private final Bloodstream blood;
    private final int longestLife;

    /** One bubble as the frames show it, and with the tissue held still. */
    record Bubble(TrueSource shown, TrueSource still) {}

    CarriedBubbles(UltrasoundScene scene, Deformation deformation, SplittableRandom random) {
        this.scene = scene;
        this.deformation = deformation;
        this.random = random;
        UltrasoundScene.Sampling sampling = scene.sampling();
        blood = Bloodstream.inTrees(
                sampling.fieldWidth(),
                sampling.fieldHeight(),
                scene.blood().peakSpeedMmS() / sampling.wavelengthMm() / sampling.frameRateHz(),
                new Pulsation(
                        scene.blood().pulsatility(),
                        sampling.frameRateHz() / scene.body().heartHz()),
                random);
        longestLife = (int) (LONGEST_LIFE * scene.blood().lifeFrames());
    }

    List<Bubble> draw() {
        List<Bubble> bubbles = new ArrayList<>();
        double wanted = scene.blood().density() * scene.sampling().frames();
        while (wanted > 0) {
            double lives = Math.max(SHORTEST_LIFE, Math.exp(0.5 * random.nextGaussian()));
            int life = Math.min(longestLife, (int) (lives * scene.blood().lifeFrames()));
            int birth = random.nextInt(-longestLife, scene.sampling().frames());
            Bubble bubble = seenPart(follow(blood.draw(birth, life, longestLife, random)));
            if (bubble.shown.x().length >= 2) {
                bubbles.add(bubble);
                wanted -= bubble.shown.x().length;
            }
        }
        return bubbles;
    }

    private Bubble follow(Bloodstream.Passage passage) {
        int life = passage.places().size();
        TrueSource shown = TrueSource.blank(passage.firstFrame(), life);
        TrueSource still = new TrueSource(
                passage.firstFrame(), new double[life], new double[life], shown.amplitude(), shown.required());
        double peak = scene.echoes().peak(random.nextDouble());
        double flickerPhase = random.nextDouble(2 * Math.PI);
        double flickerRate =
                2 * Math.PI / (random.nextDouble(0.5, 2) * scene.blood().lifeFrames());
        double fadeFrames = Math.max(1, FADE * scene.blood().lifeFrames());
        double pixel = scene.sampling().pixel();
        for (int age = 0; age < life; age++) {
            Place atRest = passage.places().get(age);
            Place moved = deformation.shown(atRest, passage.firstFrame() + age);
            still.x()[age] = atRest.x() / pixel;
            still.y()[age] = atRest.y() / pixel;
            shown.x()[age] = moved.x() / pixel;
            shown.y()[age] = moved.y() / pixel;
            double fade = Math.min(1, Math.min(age + 1, life - age) / fadeFrames);
            shown.amplitude()[age] = peak * fade * (1 + 0.1 * Math.sin(flickerPhase + flickerRate * age));
            shown.required()[age] = fade == 1 && inset(shown, age) >= BORDER;
        }
        return new Bubble(shown, still);
    }

    private Bubble seenPart(Bubble whole) {
        TrueSource shown = whole.shown;
        TrueSource seen =
                shown.seenPart(scene.sampling().frames(), age -> inset(shown, age) > -BORDER, FEWEST_REQUIRED);
        int from = seen.firstFrame() - shown.firstFrame();
        return new Bubble(seen, whole.still.slice(from, from + seen.x().length));
    }

    /** In wavelengths. */
    private double inset(TrueSource source, int age) {
        UltrasoundScene.Sampling sampling = scene.sampling();
        double inFrame = sampling.pixel() * source.inset(age, sampling.width(), sampling.height());
        return scene.view() == UltrasoundScene.View.SCREEN
                ? Math.min(inFrame, ScannerScreen.insetInFan(scene.grid(), source.x()[age], source.y()[age]))
                : inFrame;
    }
}
