package org.colorflow.flow;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.colorflow.linalg.Vectors;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;

class QuadratureTest {
    @Test
    void thePanelsRuleIsTheLibrarysToTheBit() {
        GaussIntegrator library = new GaussIntegratorFactory().legendre(8);
        GaussIntegrator ours = Quadrature.panelRule();
        assertArrayEquals(Vectors.of(8, library::getPoint), Vectors.of(8, ours::getPoint));
        assertArrayEquals(Vectors.of(8, library::getWeight), Vectors.of(8, ours::getWeight));
    }
}
