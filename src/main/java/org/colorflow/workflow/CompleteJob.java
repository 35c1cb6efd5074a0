package org.colorflow.workflow;

import java.util.List;

/** The complete command: find and store completions, with no simulation. */
final class CompleteJob {
    private CompleteJob() {}

    static Outcome run(Job job) {
        Subject subject = Subject.of(job);
        if (job.sharded()) {
            return new Outcome(
                    true,
                    List.of("Shard " + job.shard() + ": "
                            + subject.completeShard().line()));
        }
        Footprint.ofModel(subject.size(), job.workers()).require(job.out());
        Subject.Completed completed = subject.complete();
        Results results = new Results(job, subject);
        return results.writeWithModel("Completed", completed);
    }
}
