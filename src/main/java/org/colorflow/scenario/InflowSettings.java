package org.colorflow.scenario;

import java.util.List;
import org.colorflow.inlet.Axis;
import org.jspecify.annotations.Nullable;

/** The section of a scenario for the inflow command. */
public record InflowSettings(
        @Doc("Where to evaluate the field: a grid, a file, or a patch of an OpenFOAM case") @Key(fallback = "{}")
        InflowPoints points,

        @Doc("Time between planes, in your units") @Key(fallback = "0.005", min = 1e-12)
        double interval,

        @Doc("Length of the series, in your units; 0 gives one field") @Key(fallback = "10", min = 0)
        double duration,

        @Doc("With format: stream, go on for as long as it is read") @Key(fallback = "false")
        boolean endless,

        @Doc("The last plane is followed by the first, with no seam") @Key(fallback = "false")
        boolean loop,

        @Doc("Move energy between streamwise waves, so that an LES recovers sooner; false keeps the spectrum")
        @Key(fallback = "true")
        boolean tilt,

        @Doc(
                "Of the solver's first cell, along the flow. Default: the case's, or 1.3 times the spacing across the span")
        @Key(example = "0.1", positive = true)
        @Nullable
        Double cellLength,

        @Doc("With format: stream, the time at which to take the series up, for a solver's restart. Default: start")
        @Key(example = "5")
        @Nullable
        Double streamFrom,

        @Doc("With format: stream, begin with the points and the times, and three planes early")
        @Key(fallback = "false")
        boolean streamHeader,

        @Doc("Time of the first plane, in your units") @Key(fallback = "0")
        double start,

        @Doc("The same seed gives the same field, on the same mesh and with the same interval")
        @Key(fallback = "1", min = -0x1p63, max = 0x1p63)
        long seed,

        @Doc(
                "NumPy arrays, OpenFOAM boundaryData, a VTK series, float32 on standard output, the entry of colorflowInlet, TurbSim's file, or HAWC2's box")
        @Key(fallback = "npy")
        InflowFormat format,

        @Doc("Include the mean profile") @Key(fallback = "true")
        boolean mean,

        @Doc("Hold the flux through a plane constant, where the points' areas are known") @Key(fallback = "true")
        boolean constantFlux,

        @Doc(
                "Scale the mean so that the faces carry exactly the velocity times their area. Default: if the case gives the flux")
        @Key(example = "true")
        @Nullable
        Boolean exactFlux,

        @Doc("Also fill the OpenFOAM case's cells with the first field, as its initial U") @Key(fallback = "false")
        boolean initialField,

        @Doc("Replace the boundaryData, and the initial U, that the case already has") @Key(fallback = "false")
        boolean overwrite,

        @Doc("Of a channel. Default: from the patch, or 1") @Key(example = "1", positive = true) @Nullable
        Double halfHeight,

        @Doc("Of an open channel. Default: from the patch, or 1") @Key(example = "1", positive = true) @Nullable
        Double depth,

        @Doc("Of a boundary layer, to 99% of the free stream. Default: 1")
        @Key(example = "1", positive = true)
        @Nullable
        Double thickness,

        @Doc("Of a pipe. Default: from the patch, or 1") @Key(example = "1", positive = true) @Nullable
        Double radius,

        @Doc("Of an atmosphere or a free stream. Default: from the patch, a table's last height, or for a wind 400")
        @Key(example = "400", positive = true)
        @Nullable
        Double height,

        @Doc("Of a duct with no case: its walls' corners as [y, z]. A list of such lists makes holes")
        @Key(example = "[[0, 0], [2, 0], [2, 6], [0, 6]]", single = true, length = 2)
        @Nullable
        List<List<List<Double>>> outline,

        @Doc(
                "Nothing flows through a wind's sides that slip, and a free stream's are not periodic. Default: from the patch, or cyclic")
        @Key(example = "cyclic")
        @Nullable
        Sides sides,

        @Doc(
                "Of an atmosphere: count heights from the local ground, and not from the inlet's lowest point. Default: true")
        @Key(example = "true")
        @Nullable
        Boolean followGround,

        @Doc("Of an atmosphere: a turbine's grid of ny nodes in height by nz across, in place of height and span")
        @Key
        @Nullable
        Rotor rotor,

        @Doc("A point on a channel's centre plane, a pipe's axis, or the only wall. Default: from the patch, or zero")
        @Key(example = "[0, 0, 0]", length = 3)
        @Nullable
        List<Double> origin,

        @Doc("Direction of the flow. Default: into the patch, or x") @Key(example = "x") @Nullable
        Axis streamwise,

        @Doc("Direction away from the wall. Default: from the case's walls, or y; z for an atmosphere")
        @Key(example = "y")
        @Nullable
        Axis wallNormal,

        @Doc("The spanwise period. Default: the patch's width, the spectra's, or pi times the flow's length")
        @Key(example = "3.1416", positive = true)
        @Nullable
        Double span,

        @Doc("Your velocity scale; give this or bulk_velocity. Default: 1")
        @Key(example = "1", positive = true)
        @Nullable
        Double frictionVelocity,

        @Doc("The mean velocity over the cross-section") @Key(example = "15.7", positive = true) @Nullable
        Double bulkVelocity,

        @Doc("Above a boundary layer, or of a free stream") @Key(example = "20", positive = true) @Nullable
        Double freeStreamVelocity,

        @Doc("Kinematic viscosity, which with a size and a velocity gives the Reynolds number. Default: the case's")
        @Key(example = "0.0054", positive = true)
        @Nullable
        Double viscosity) {
    /** The flow's unit of length, under whichever name its geometry has for it. */
    public @Nullable Double size() {
        return halfHeight != null
                ? halfHeight
                : depth != null ? depth : radius != null ? radius : height != null ? height : thickness;
    }

    /** The bulk or the free-stream velocity. */
    public @Nullable Double speed() {
        return bulkVelocity != null ? bulkVelocity : freeStreamVelocity;
    }

    public boolean followsGround() {
        return followGround == null || followGround;
    }

    /** A grid of nodes that is centred on a hub. */
    public record Rotor(
            @Doc("From its first node to its last, across the wind")
            @Key(required = true, example = "160", positive = true)
            double width,

            @Doc("From its lowest node to its highest") @Key(required = true, example = "160", positive = true)
            double height,

            @Doc("The height of its centre. Default: flow.wind.height") @Key(example = "90", positive = true) @Nullable
            Double hub) {}

    public enum Sides {
        CYCLIC,
        SLIP
    }
}
