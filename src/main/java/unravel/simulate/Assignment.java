package unravel.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The one-to-one pairing with the largest total gain, by the Hungarian method on each connected group of offers. */
final class Assignment {
    /** A pair that may be chosen; its gain is positive. */
    record Offer(int left, int right, double gain) {}

    private Assignment() {}

    static List<Offer> best(List<Offer> offers) {
        List<Offer> chosen = new ArrayList<>();
        for (List<Offer> group : connectedGroups(offers)) {
            chosen.addAll(group.size() == 1 ? group : bestOfGroup(group));
        }
        return chosen;
    }

    private static List<List<Offer>> connectedGroups(List<Offer> offers) {
        int[] parent = IntStream.range(0, offers.size()).toArray();
        Map<Integer, Integer> firstWithLeft = new HashMap<>();
        Map<Integer, Integer> firstWithRight = new HashMap<>();
        for (int i = 0; i < offers.size(); i++) {
            join(parent, i, firstWithLeft.merge(offers.get(i).left(), i, Math::min));
            join(parent, i, firstWithRight.merge(offers.get(i).right(), i, Math::min));
        }
        Map<Integer, List<Offer>> groups = new TreeMap<>();
        for (int i = 0; i < offers.size(); i++) {
            groups.computeIfAbsent(root(parent, i), key -> new ArrayList<>()).add(offers.get(i));
        }
        return List.copyOf(groups.values());
    }

    private static void join(int[] parent, int one, int other) {
        parent[root(parent, one)] = root(parent, other);
    }

    private static int root(int[] parent, int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    private static List<Offer> bestOfGroup(List<Offer> group) {
        int[] lefts = distinct(group, Offer::left);
        int[] rights = distinct(group, Offer::right);
        double[][] cost = new double[lefts.length][Math.max(lefts.length, rights.length)];
        for (Offer offer : group) {
            cost[Arrays.binarySearch(lefts, offer.left())][Arrays.binarySearch(rights, offer.right())] = -offer.gain();
        }
        int[] rowOf = cheapestRowOfEachColumn(cost);
        return group.stream()
                .filter(offer ->
                        rowOf[Arrays.binarySearch(rights, offer.right())] == Arrays.binarySearch(lefts, offer.left()))
                .toList();
    }

    private static int[] distinct(List<Offer> group, ToIntFunction<Offer> side) {
        return group.stream().mapToInt(side).distinct().sorted().toArray();
    }

    /** Shortest augmenting paths with potentials; there are no more rows than columns, and a free column has -1. */
    private static int[] cheapestRowOfEachColumn(double[][] cost) {
        int columns = cost[0].length;
        double[] rowPotential = new double[cost.length];
        double[] columnPotential = new double[columns + 1];
        int[] rowOf = new int[columns + 1];
        Arrays.fill(rowOf, -1);
        for (int row = 0; row < cost.length; row++) {
            double[] slack = new double[columns + 1];
            Arrays.fill(slack, Double.POSITIVE_INFINITY);
            int[] cameFrom = new int[columns + 1];
            boolean[] visited = new boolean[columns + 1];
            // The new row starts in a spare column beyond the real ones.
            int column = columns;
            rowOf[column] = row;
            while (rowOf[column] >= 0) {
                visited[column] = true;
                int holder = rowOf[column];
                int nearest = -1;
                for (int other = 0; other < columns; other++) {
                    if (visited[other]) {
                        continue;
                    }
                    double reduced = cost[holder][other] - rowPotential[holder] - columnPotential[other];
                    if (reduced < slack[other]) {
                        slack[other] = reduced;
                        cameFrom[other] = column;
                    }
                    nearest = nearest < 0 || slack[other] < slack[nearest] ? other : nearest;
                }
                double step = slack[nearest];
                for (int other = 0; other <= columns; other++) {
                    if (visited[other]) {
                        rowPotential[rowOf[other]] += step;
                        columnPotential[other] -= step;
                    } else {
                        slack[other] -= step;
                    }
                }
                column = nearest;
            }
            for (; column != columns; column = cameFrom[column]) {
                rowOf[column] = rowOf[cameFrom[column]];
            }
        }
        return rowOf;
    }
}
