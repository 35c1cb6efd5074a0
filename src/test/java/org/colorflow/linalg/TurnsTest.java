package org.colorflow.linalg;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TurnsTest {
    @Test
    void stepsRunInOrderWhateverTheThreadsDo() {
        List<Integer> order = new ArrayList<>();
        Turns turns = new Turns();
        new Workers(7).forEach(300, task -> {
            LockSupport.parkNanos(task % 5 * 200_000L);
            turns.take(task, () -> order.add(task));
        });
        assertEquals(IntStream.range(0, 300).boxed().toList(), order);
    }

    @Test
    void aTaskThatFailsFreesTheLaterOnesAndNoneOfTheirStepsRuns() {
        List<Integer> order = new ArrayList<>();
        Turns turns = new Turns();
        assertThrows(
                IllegalStateException.class,
                () -> new Workers(7).forEach(300, task -> {
                    if (task == 20) {
                        LockSupport.parkNanos(20_000_000);
                        turns.abandon();
                        throw new IllegalStateException();
                    }
                    turns.take(task, () -> order.add(task));
                }));
        assertTrue(order.size() <= 20);
        assertEquals(IntStream.range(0, order.size()).boxed().toList(), order);
    }
}
