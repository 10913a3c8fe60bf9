package unravel.solver.pilot;

import unravel.support.BandedSystem;

/** The normal equations of a regression with three unknowns, which takes far more samples than a banded system should. */
final class ThreeUnknowns {
    private double aa;
    private double ba;
    private double bb;
    private double ca;
    private double cb;
    private double cc;
    private double slopeA;
    private double slopeB;
    private double slopeC;

    /** Adds the term ½ weight residual², given the residual's three slopes. */
    void add(double a, double b, double c, double weight, double residual) {
        double weightedA = weight * a;
        double weightedB = weight * b;
        double weightedC = weight * c;
        aa += weightedA * a;
        ba += weightedB * a;
        bb += weightedB * b;
        ca += weightedC * a;
        cb += weightedC * b;
        cc += weightedC * c;
        slopeA += weightedA * residual;
        slopeB += weightedB * residual;
        slopeC += weightedC * residual;
    }

    BandedSystem system() {
        BandedSystem system = new BandedSystem();
        system.reset(3, 2);
        system.add(0, 0, aa);
        system.add(1, 0, ba);
        system.add(1, 1, bb);
        system.add(2, 0, ca);
        system.add(2, 1, cb);
        system.add(2, 2, cc);
        system.addGradient(0, slopeA);
        system.addGradient(1, slopeB);
        system.addGradient(2, slopeC);
        return system;
    }
}
