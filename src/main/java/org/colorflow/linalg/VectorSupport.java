package org.colorflow.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;

/** Finds out whether the Vector API is there and will be fast, without linking to it. */
final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";

    private VectorSupport() {}

    /** Prepares a real matrix, given by rows, for many products. */
    interface Packer {
        PackedMatrix pack(double[] matrix, int rows, int columns);
    }

    /** Throws {@link UnsupportedOperationException}, with the reason, where the Vector API should not be used. */
    static Packer packer() {
        try {
            loadModule();
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            if (!options.getVMOption("UseFMA").getValue().equals("true")
                    || !options.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
                throw new UnsupportedOperationException("this processor or JVM would only emulate it");
            }
            Class<?> type = Class.forName("org.colorflow.linalg.VectorMatrix");
            Method lanes = type.getDeclaredMethod("lanes");
            if ((int) lanes.invoke(null) < 4 || (int) lanes.invoke(null) > PackedMatrix.ROW_MULTIPLE / 2) {
                throw new UnsupportedOperationException("its kernel is tuned for 256 and 512 bits");
            }
            Constructor<?> constructor = type.getDeclaredConstructor(double[].class, int.class, int.class);
            return (matrix, rows, columns) -> construct(constructor, matrix, rows, columns);
        } catch (ReflectiveOperationException | LinkageError | IllegalArgumentException e) {
            throw new UnsupportedOperationException("Java was started without --add-modules " + MODULE, e);
        }
    }

    /** Call it only once {@link #packer} has succeeded. */
    static SingleKernels singles() {
        try {
            Class<?> kernels = Class.forName("org.colorflow.linalg.VectorSingles");
            return kernels.asSubclass(SingleKernels.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The launcher opens the way to load the module late, because --add-modules prints a warning at every start. */
    private static void loadModule() throws ReflectiveOperationException {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
        }
    }

    private static PackedMatrix construct(Constructor<?> constructor, Object... arguments) {
        try {
            return (PackedMatrix) constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        }
    }
}
