package org.colorflow.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.colorflow.BadInputException;
import org.colorflow.Lists;
import org.colorflow.Text;

/** The settings that saved work depends on, by name, so that a mismatch can say what differs. */
public record Fingerprint(Map<String, String> entries) {
    public Fingerprint with(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(entries);
        more.put(name, value);
        return new Fingerprint(more);
    }

    /** For a setting that older work could not name, and always had. */
    public Fingerprint orElse(String name, String value) {
        return entries.containsKey(name) ? this : with(name, value);
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(entries.size());
        for (Map.Entry<String, String> entry : new TreeMap<>(entries).entrySet()) {
            out.writeUTF(entry.getKey());
            out.writeUTF(entry.getValue());
        }
    }

    public static Fingerprint read(DataInput in) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        for (int count = in.readInt(); count > 0; count--) {
            entries.put(in.readUTF(), in.readUTF());
        }
        return new Fingerprint(entries);
    }

    /** A few of the settings that differ from the saved ones. Those that either does not name are ignored. */
    public List<String> changesSince(Fingerprint saved) {
        return changesSince(saved, Lists.filter(entries.keySet(), saved.entries::containsKey));
    }

    /** A few of these keys whose values differ from the saved ones, or that only one names. */
    public List<String> changesSince(Fingerprint saved, Collection<String> keys) {
        return keys.stream()
                .filter(key -> !Objects.equals(saved.entries.get(key), entries.get(key)))
                .limit(3)
                .map(key -> key + " was " + saved.shown(key) + " and is now " + shown(key))
                .toList();
    }

    private String shown(String key) {
        String value = entries.get(key);
        return value == null ? "not given" : Text.quote(value);
    }

    /** Refuses work that was saved under other settings, if there are any {@code changes}. */
    public static void refuse(List<String> changes, Path file, String remedy) {
        if (!changes.isEmpty()) {
            throw new BadInputException(
                    file + " comes from another scenario: " + String.join(", ", changes) + "; " + remedy);
        }
    }
}
