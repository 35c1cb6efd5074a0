import java.nio.file.Path;
import org.colorflow.workflow.LinearSystem;

public class Consumer {
    public static void main(String[] args) {
        System.out.println(LinearSystem.load(Path.of(args[0])).complete(2.2).objective());
    }
}
