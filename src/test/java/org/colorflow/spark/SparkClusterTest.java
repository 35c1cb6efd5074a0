package org.colorflow.spark;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.colorflow.io.TextFiles;
import org.colorflow.testing.Cli;
import org.colorflow.testing.Needs;
import org.colorflow.testing.Outputs;
import org.colorflow.testing.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real standalone master and two workers, all on the loopback address. */
class SparkClusterTest {
    private static final String LOOPBACK = InetAddress.getLoopbackAddress().getHostAddress();

    @TempDir
    Path folder;

    private Processes.Running start(String mainClass, List<String> options, List<String> arguments) {
        List<String> java =
                new ArrayList<>(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
        java.addAll(List.of(
                "-Dspark.ui.enabled=false",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.local.dir=" + folder.resolve("local")));
        java.addAll(options);
        List<String> command = new ArrayList<>(List.of(
                "env",
                "SPARK_HOME=" + folder,
                "SPARK_SCALA_VERSION=2.13",
                "SPARK_LOCAL_IP=" + LOOPBACK,
                "SPARK_LOCAL_HOSTNAME=" + LOOPBACK,
                "SPARK_DIST_CLASSPATH=" + System.getProperty("java.class.path")));
        command.addAll(Processes.java(java, mainClass, arguments));
        return Processes.start(folder, command);
    }

    private Processes.Running worker(String master, String name) {
        return start(
                "org.apache.spark.deploy.worker.Worker",
                List.of("-XX:TieredStopAtLevel=1"),
                List.of(
                        "--host",
                        LOOPBACK,
                        "--webui-port",
                        "0",
                        "--cores",
                        "1",
                        "--memory",
                        "1g",
                        "--work-dir",
                        folder.resolve(name).toString(),
                        master));
    }

    @Test
    void survivesAKilledWorkerWithTheTablesOfALocalRun() throws IOException {
        Needs.time();
        Files.createDirectories(folder.resolve("jars"));
        Files.createFile(folder.resolve("RELEASE"));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        String url = "spark://" + LOOPBACK + ":" + port;
        Path out = folder.resolve("cluster");
        Function<Path, Cli> job = into -> Cli.of("run", "several-modes", into)
                .set("ensemble.duration=600", "model.completions=" + into + "-store");
        try (Processes.Running master = start(
                "org.apache.spark.deploy.master.Master",
                List.of("-XX:TieredStopAtLevel=1"),
                List.of("--host", LOOPBACK, "--port", Integer.toString(port), "--webui-port", "0"))) {
            master.until(() -> master.output().contains("ALIVE"));
            try (Processes.Running doomed = worker(url, "first");
                    Processes.Running survivor = worker(url, "second");
                    Processes.Running driver = start(
                            SparkMain.class.getName(),
                            List.of(
                                    "-Dspark.master=" + url,
                                    "-Dspark.driver.host=" + LOOPBACK,
                                    "-Dspark.scheduler.minRegisteredResourcesRatio=1",
                                    "-Dspark.cores.max=2"),
                            job.apply(out).with("--shards", "6").words())) {
                driver.until(() -> Files.isDirectory(out)
                        && TextFiles.list(out).stream()
                                .anyMatch(file -> file.toString().endsWith(".bin")));
                assertFalse(Files.exists(out.resolve("shard-6-of-6.bin")));
                doomed.kill();
                Outputs.assertContains(driver.await().expect(0).output(), "Lost executor", "Verified");
                assertTrue(survivor.process().isAlive());
            }
        }
        job.apply(folder.resolve("local-run")).ok();
        Outputs.assertSameFiles(folder.resolve("local-run"), out, Outputs.RUN_TABLES);
    }
}
