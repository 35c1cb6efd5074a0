package org.colorflow.tools;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.colorflow.linalg.Vectors;

/** Searches a grid of candidates, best first. It follows a flat valley to its ends, where plain descent would stop early. */
record GridSearch(double[][] candidates, ToDoubleFunction<List<Double>> error) {
    /** The neighbours of every point within this factor of the least error are tried. */
    private static final double MARGIN = 1.03;

    /** The points within the margin, the best first. */
    List<List<Double>> from(double... guess) {
        Map<List<Integer>, Double> errors = new HashMap<>();
        Queue<List<Integer>> waiting = new PriorityQueue<>(Comparator.comparingDouble(errors::get));
        List<Integer> best = IntStream.range(0, guess.length)
                .mapToObj(c -> Vectors.indexOfNearest(candidates[c], guess[c]))
                .toList();
        errors.put(best, error.applyAsDouble(values(best)));
        waiting.add(best);
        while (!waiting.isEmpty() && errors.get(waiting.peek()) <= MARGIN * errors.get(best)) {
            for (List<Integer> point : neighbours(waiting.remove())) {
                if (!errors.containsKey(point)) {
                    errors.put(point, error.applyAsDouble(values(point)));
                    waiting.add(point);
                    best = errors.get(point) < errors.get(best) ? point : best;
                }
            }
        }
        double limit = MARGIN * errors.get(best);
        return errors.keySet().stream()
                .filter(point -> errors.get(point) <= limit)
                .sorted(Comparator.comparingDouble(errors::get))
                .map(this::values)
                .toList();
    }

    private List<List<Integer>> neighbours(List<Integer> point) {
        List<List<Integer>> neighbours = new ArrayList<>();
        for (int c = 0; c < candidates.length; c++) {
            for (int index : new int[] {point.get(c) - 1, point.get(c) + 1}) {
                if (index >= 0 && index < candidates[c].length) {
                    List<Integer> moved = new ArrayList<>(point);
                    moved.set(c, index);
                    neighbours.add(moved);
                }
            }
        }
        return neighbours;
    }

    private List<Double> values(List<Integer> point) {
        return IntStream.range(0, point.size())
                .mapToObj(c -> candidates[c][point.get(c)])
                .toList();
    }
}
