package org.colorflow.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.colorflow.BadInputException;
import org.colorflow.CouldNotFinishException;
import picocli.CommandLine;

/** The program: parses the command line and turns every ending into one message and an exit status. */
public final class Main {
    static final int BAD_INPUT = 2;
    static final int COULD_NOT_FINISH = 3;
    private static final int STOP_PATIENCE_SECONDS = 25;

    private Main() {}

    public static void main(String[] args) {
        StandardOutput planes = StandardOutput.ofThisProcess();
        PrintStream out = planes.text();
        Commands commands =
                new Commands(out, planes, new Terminal(System.err, Boolean.getBoolean("colorflow.terminal")));
        CompletableFuture<Integer> status = new CompletableFuture<>();
        // SIGTERM and Ctrl-C start this hook, which holds the process open until the job has saved itself.
        Thread hook = new Thread(() -> {
            commands.stop();
            planes.stop();
            CompletableFuture<Integer> ended =
                    status.completeOnTimeout(COULD_NOT_FINISH, STOP_PATIENCE_SECONDS, TimeUnit.SECONDS);
            Runtime.getRuntime().halt(ended.join());
        });
        Runtime.getRuntime().addShutdownHook(hook);
        endWithReader();
        status.complete(execute(commands, out, System.err, args));
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            return;
        }
        System.exit(status.join());
    }

    /** A solver that starts Colorflow gives its process number, so that killing it leaves no completion running on. */
    private static void endWithReader() {
        String reader = System.getenv().getOrDefault("COLORFLOW_READER", "");
        Thread watch = new Thread(() -> {
            // Within a container, the reader's number means nothing from the start.
            if (isAncestor(reader)) {
                while (isAncestor(reader)) {
                    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
                }
                Runtime.getRuntime().halt(COULD_NOT_FINISH);
            }
        });
        watch.setDaemon(true);
        if (!reader.isEmpty()) {
            watch.start();
        }
    }

    private static boolean isAncestor(String process) {
        Optional<ProcessHandle> parent = ProcessHandle.current().parent();
        return Stream.iterate(parent, Optional::isPresent, each -> each.flatMap(ProcessHandle::parent))
                .anyMatch(each -> String.valueOf(each.orElseThrow().pid()).equals(process));
    }

    /** Runs one command line in this process and returns its exit status. */
    public static int execute(PrintStream out, PrintStream err, String... args) {
        return execute(new Commands(out, out, new Terminal(err, false)), out, err, args);
    }

    private static int execute(Commands commands, PrintStream out, PrintStream err, String... args) {
        CommandLine.IParameterExceptionHandler misuse = (e, ignored) -> {
            err.println("error: " + e.getMessage() + "; see "
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
            return BAD_INPUT;
        };
        CommandLine line = new CommandLine(commands).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
        line.setOut(new PrintWriter(out, true, UTF_8)).setErr(new PrintWriter(err, true, UTF_8));
        line.setParameterExceptionHandler(misuse);
        line.setExecutionExceptionHandler((e, ignored, parsed) ->
                explain(e instanceof CommandLine.ExecutionException && e.getCause() != null ? e.getCause() : e, err));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            return explain(e, err);
        }
    }

    private static int explain(Throwable failure, PrintStream err) {
        if (failure instanceof BadInputException || failure instanceof CouldNotFinishException) {
            err.println("error: " + failure.getMessage());
        } else if (failure instanceof OutOfMemoryError) {
            err.println("error: out of memory; ask for less, or raise the limit with JAVA_OPTS=-Xmx");
        } else {
            err.println("error: a fault in Colorflow (" + failure
                    + "); please report it, with the trace that JAVA_OPTS=-Dcolorflow.trace=true prints");
        }
        if (Boolean.getBoolean("colorflow.trace")) {
            failure.printStackTrace(err);
        }
        return failure instanceof BadInputException ? BAD_INPUT : COULD_NOT_FINISH;
    }
}
