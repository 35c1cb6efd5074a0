package org.colorflow.workflow;

/** Hears what a job has to say while it works. Calls may come from several threads. */
public interface Listener {
    Listener SILENT = new Listener() {};

    default void note(String message) {}

    default void warning(String message) {}

    /** {@code done} of {@code total}; a task's last call has the two equal. */
    default void progress(String task, long done, long total) {}
}
