package org.colorflow.workflow;

import java.util.List;
import org.colorflow.report.Section;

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
        results.addModel(completed.export());
        completed.score(results);
        return new Outcome(
                true,
                results.write(
                        new Section("Completed", Section.Tone.PLAIN, results.remarks, List.of(), List.of()),
                        completed.certificates()));
    }
}
