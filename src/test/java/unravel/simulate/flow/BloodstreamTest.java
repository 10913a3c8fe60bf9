package unravel.simulate.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import unravel.simulate.flow.FlowPath.Section;

class BloodstreamTest {
    private static final int LIFE = 30;
    private static final double LENGTH = 40;

    @Test
    void bubblesFillTubesEvenlyAndMoveAtTheirMeanSpeed() {
        Bloodstream blood = new Bloodstream(List.of(tube(0, 2, 0.8), tube(100, 1, 0.2)), new Pulsation(0, 50));
        SplittableRandom random = new SplittableRandom(1);
        SummaryStatistics along = new SummaryStatistics();
        SummaryStatistics across = new SummaryStatistics();
        SummaryStatistics speeds = new SummaryStatistics();
        double inThinTube = 0;
        for (int bubble = 0; bubble < 60_000; bubble++) {
            List<Place> places = blood.draw(0, LIFE, LIFE, random).places();
            for (int i = 1; i < places.size(); i++) {
                Place place = places.get(i);
                if (place.y() > 50) {
                    inThinTube++;
                } else {
                    along.addValue(place.x());
                    across.addValue(place.y());
                    speeds.addValue(place.x() - places.get(i - 1).x());
                }
            }
        }

        assertThat(along.getN() / inThinTube).as("ratio of volumes").isCloseTo(4, withinPercentage(6));
        assertThat(along.getMean()).isCloseTo(LENGTH / 2, withinPercentage(4));
        assertThat(across.getStandardDeviation()).as("half the radius").isCloseTo(1, withinPercentage(2));
        assertThat(speeds.getMean()).isCloseTo(0.8, withinPercentage(3));
        assertThat(speeds.getMax()).isCloseTo(1.6, withinPercentage(1));
    }

    @Test
    void thePulseHasItsIndexAndLeavesTheMeanSpeed() {
        Pulsation pulse = new Pulsation(0.6, 500);
        DoubleSummaryStatistics speeds = IntStream.range(0, 500)
                .mapToDouble(frame -> pulse.progress(frame + 1) - pulse.progress(frame))
                .summaryStatistics();

        assertThat(speeds.getAverage()).isCloseTo(1, within(1e-9));
        assertThat(speeds.getMax() - speeds.getMin()).isCloseTo(0.6, within(1e-3));
    }

    @Test
    void theTwigsOfATreeCarryTheFlowOfItsTrunk() {
        List<FlowPath> artery = VesselTrees.grow(30, 30, 0.9, new SplittableRandom(2)).stream()
                .filter(path -> !path.isVein())
                .toList();
        Place centre = artery.get(0).at(0, 0);
        Place wall = artery.get(0).at(0, 1);
        double radius = Math.hypot(wall.x() - centre.x(), wall.y() - centre.y());

        assertThat(artery).hasSize(8);
        assertThat(artery.stream().mapToDouble(FlowPath::flow).sum())
                .isCloseTo(Math.PI * radius * radius * 0.45, within(1e-9));
    }

    private static FlowPath tube(double y, double radius, double speed) {
        return new FlowPath(
                List.of(new Section(0, y, 0, radius, speed), new Section(LENGTH, y, 0, radius, speed)),
                Math.PI * radius * radius * speed,
                false);
    }
}
