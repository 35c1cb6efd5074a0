package org.colorflow.linalg;

/** Lets the tasks of {@link Workers#forEach} through a step one at a time, in the order of their numbers. */
public final class Turns {
    /** A turn usually comes sooner than a sleeping thread would wake. */
    private static final long SPIN_NANOS = 100_000;

    private volatile int next;
    private volatile boolean abandoned;

    /** Waits until all earlier tasks have had their turn. Once the turns are {@linkplain #abandon abandoned}, it does nothing. */
    public void take(int task, Runnable step) {
        for (long began = System.nanoTime(); next != task && System.nanoTime() - began < SPIN_NANOS; ) {
            Thread.onSpinWait();
        }
        if (next != task) {
            sleepUntil(task);
        }
        if (!abandoned) {
            step.run();
            pass(task);
        }
    }

    private synchronized void sleepUntil(int task) {
        boolean interrupted = false;
        while (next != task && !abandoned) {
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void pass(int task) {
        next = task + 1;
        notifyAll();
    }

    /** A task that fails must call this, or the later ones would wait for ever. */
    public synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
