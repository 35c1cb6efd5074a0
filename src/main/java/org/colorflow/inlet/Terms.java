package org.colorflow.inlet;

import org.colorflow.Text;
import org.colorflow.flow.Geometry;
import org.colorflow.flow.GeometryKind;
import org.colorflow.flow.MeanFlow;

/**
 * What messages and scenarios call a geometry and its scales.
 *
 * @param size the name of its unit of length
 * @param speed the name of the speed that users know
 * @param unit the name of its unit of speed
 * @param reynolds the phrase for its Reynolds number, with places for the symbol and the value
 * @param letters those that its users give to u, v and w, and then to y and z
 */
public record Terms(
        String noun,
        String size,
        String speed,
        String unit,
        String title,
        String componentsRemark,
        String reynolds,
        String letters) {
    private static final String FRICTION = "friction velocity";
    private static final String BULK = "bulk velocity";
    private static final String FREE_STREAM = "free-stream velocity";

    private static final Terms WIND = new Terms(
            "atmosphere", "height", BULK, FRICTION, "Wind", " Here v points across the wind, and w up.", "", "uwvzy");

    private Terms(String noun, String size, String speed, String title, String componentsRemark) {
        this(noun, size, speed, FRICTION, title, componentsRemark, " at %s = %s", "uvwyz");
    }

    public static Terms of(Geometry geometry) {
        return of(geometry.kind());
    }

    public static Terms of(GeometryKind kind) {
        return switch (kind) {
            case FREE_STREAM ->
                new Terms("free stream", "height", FREE_STREAM, "rms velocity", "Free stream", "", "", "uvwyz");
            case CHANNEL, DUCT -> new Terms("channel", "half-height", BULK, "Channel flow", "");
            case OPEN_CHANNEL -> new Terms("open channel", "depth", BULK, "Open channel flow", "");
            case BOUNDARY_LAYER -> new Terms("boundary layer", "thickness", FREE_STREAM, "Boundary layer", "");
            case ATMOSPHERE -> WIND;
            case PIPE ->
                new Terms("pipe", "radius", BULK, "Pipe flow", " Here v points away from the wall, and w along it.");
        };
    }

    /** Of u, v or w. */
    public String component(int number) {
        return letters.substring(number, number + 1);
    }

    public String up() {
        return component(3);
    }

    public String across() {
        return component(4);
    }

    /** Its unit of time, as a formula. */
    public String time() {
        return unit.equals(FRICTION) ? "h/u_tau" : "h/u_rms";
    }

    public String withArticle() {
        return Text.withArticle(noun);
    }

    public String sizeKey() {
        return key(size);
    }

    public String speedKey() {
        return key(speed);
    }

    /** The key of the speed that this geometry does not have. */
    public String otherSpeedKey() {
        return key(speedIsBulk() ? FREE_STREAM : BULK);
    }

    private static String key(String words) {
        return "inflow." + words.replaceAll("[- ]", "_");
    }

    public boolean speedIsBulk() {
        return speed.equals(BULK);
    }

    /** As " at Re_tau = 395", with the given spelling of the symbol; empty for a flow that has no Reynolds number. */
    public static String reynolds(MeanFlow mean, String symbol) {
        return of(mean.geometry()).reynolds.formatted(symbol, Text.number(mean.reTau()));
    }
}
