package unravel.simulate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Draws the sources of a {@link Scene}: each is born, moves, flickers and fades. */
final class Bubbles {
    private static final double MEDIAN_LIFE = 60;
    private static final int SHORTEST_LIFE = 20;
    private static final int LONGEST_LIFE = 220;
    private static final int FADE_FRAMES = 5;
    private static final int FEWEST_REQUIRED = 10;
    private static final double HEARTBEAT_FRAMES = 170;

    private final Scene scene;
    private final SplittableRandom random;
    private final List<Meander> vessels;
    private final double border;

    private Bubbles(Scene scene, SplittableRandom random) {
        this.scene = scene;
        this.random = random;
        this.vessels = Meander.network(scene, random);
        this.border = Math.max(3, scene.beam().sigmaX() + scene.beam().sigmaY());
    }

    static List<TrueSource> draw(Scene scene, SplittableRandom random) {
        Bubbles bubbles = new Bubbles(scene, random);
        List<TrueSource> sources = new ArrayList<>();
        double wanted = scene.flow().density() * scene.frames();
        while (wanted > 0) {
            TrueSource seen = bubbles.seenPart(bubbles.wholeLife());
            if (seen.x().length >= 2) {
                sources.add(seen);
                wanted -= seen.x().length;
            }
        }
        return sources;
    }

    private TrueSource wholeLife() {
        int life = (int) clamp(MEDIAN_LIFE * Math.exp(0.5 * random.nextGaussian()), SHORTEST_LIFE, LONGEST_LIFE);
        TrueSource source = TrueSource.blank(random.nextInt(-LONGEST_LIFE, scene.frames()), life);
        if (scene.flow().diffusion() > 0) {
            diffuse(source);
        } else {
            source = source.slice(0, flow(source));
        }
        shine(source);
        return source;
    }

    private void diffuse(TrueSource source) {
        double x = random.nextDouble(scene.width() - 1);
        double y = random.nextDouble(scene.height() - 1);
        for (int age = 0; age < source.x().length; age++) {
            x += scene.flow().diffusion() * random.nextGaussian();
            y += scene.flow().diffusion() * random.nextGaussian();
            source.x()[age] = x;
            source.y()[age] = y;
        }
    }

    /** Follows one streamline of a pulsing Poiseuille flow; returns the frames until the life or the vessel ends. */
    private int flow(TrueSource source) {
        Meander vessel = vessels.get(random.nextInt(vessels.size()));
        double side = random.nextDouble(-0.7, 0.7);
        double meanSpeed = vessel.speed() * (1 - side * side);
        double travel = meanSpeed * source.x().length;
        double arc = random.nextDouble(Math.max(vessel.length() / 4, vessel.length() - travel));
        int age = 0;
        for (; age < source.x().length && arc <= vessel.length(); age++) {
            source.x()[age] = vessel.xAt(arc, side * vessel.radius());
            source.y()[age] = vessel.yAt(arc, side * vessel.radius());
            arc += meanSpeed * (1 + 0.12 * Math.sin(2 * Math.PI * (source.firstFrame() + age) / HEARTBEAT_FRAMES));
        }
        return age;
    }

    private void shine(TrueSource source) {
        double brightness = Scene.PEAK * clamp(Math.exp(0.3 * random.nextGaussian()), 0.55, 2);
        double flickerPhase = random.nextDouble(2 * Math.PI);
        double flickerRate = 2 * Math.PI / random.nextDouble(25, 120);
        int life = source.x().length;
        for (int age = 0; age < life; age++) {
            int fromEnd = Math.min(age + 1, life - age);
            double fade = Math.min(1, fromEnd / (double) FADE_FRAMES);
            source.amplitude()[age] = brightness * fade * (1 + 0.15 * Math.sin(flickerPhase + flickerRate * age));
            source.required()[age] = fromEnd >= FADE_FRAMES && inset(source, age) >= border;
        }
    }

    private TrueSource seenPart(TrueSource source) {
        return source.seenPart(scene.frames(), age -> inset(source, age) > -border, FEWEST_REQUIRED);
    }

    private double inset(TrueSource source, int age) {
        return source.inset(age, scene.width(), scene.height());
    }

    private static double clamp(double value, double low, double high) {
        return Math.max(low, Math.min(high, value));
    }
}
