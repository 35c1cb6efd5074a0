package org.colorflow.flow;

import java.util.Locale;

/** The geometries that a scenario can name. */
public enum GeometryKind {
    CHANNEL,
    OPEN_CHANNEL,
    BOUNDARY_LAYER,
    PIPE,
    ATMOSPHERE,
    DUCT,
    FREE_STREAM;

    /** For a duct, that of each wall's field; for a free stream, the one that has such a stream. */
    public Geometry geometry() {
        return switch (this) {
            case CHANNEL, DUCT -> Channel.GEOMETRY;
            case OPEN_CHANNEL -> OpenChannel.GEOMETRY;
            case BOUNDARY_LAYER, FREE_STREAM -> BoundaryLayer.GEOMETRY;
            case PIPE -> Pipe.GEOMETRY;
            case ATMOSPHERE -> Atmosphere.GEOMETRY;
        };
    }

    public static Geometry withId(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT).replace('-', '_')).geometry();
    }

    /** Its name in scenarios. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
