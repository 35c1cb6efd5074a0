package org.colorflow.tools;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.colorflow.Monitor;
import org.colorflow.io.SeriesWriter;
import org.colorflow.job.Destination;
import org.colorflow.job.InflowCost;
import org.colorflow.job.Kinds;
import org.colorflow.kind.InflowPlan;
import org.colorflow.linalg.Workers;
import org.colorflow.scenario.ScenarioFile;

/** Prints, as JSON, the amounts of work that check counts in an inflow. Its arguments are the threads, the scenario and any settings. */
public final class InflowWork {
    private InflowWork() {}

    public static void main(String[] args) {
        ScenarioFile source = ScenarioFile.read(Path.of(args[1]), List.of(args).subList(2, args.length));
        InflowPlan plan = Kinds.plan(source, null, new Workers(Integer.parseInt(args[0])), Monitor.SILENT);
        SeriesWriter writer = new Destination(plan, plan.inlet().points())
                .writer(Path.of("unwritten"), OutputStream.nullOutputStream());
        System.out.println(new ObjectMapper().valueToTree(new InflowCost(plan, writer).amounts()));
    }
}
