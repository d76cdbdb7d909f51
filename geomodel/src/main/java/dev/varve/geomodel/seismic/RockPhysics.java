package dev.varve.geomodel.seismic;

/** From a rock's make-up to its density and P-wave velocity. Units are GPa, g/cm³ and m/s. */
final class RockPhysics {
  /** Bulk and shear modulus. */
  record Moduli(double bulk, double shear) {}

  /** The elastic properties that set a reflection. */
  record Elastic(double density, double velocity) {
    double impedance() {
      return density * velocity;
    }
  }

  static final Moduli QUARTZ = new Moduli(36.6, 45);
  static final double CRITICAL_POROSITY = 0.4;

  /** That of well-sorted sand once it has its cement. */
  static final double CEMENTED_POROSITY = 0.38;

  private static final Moduli CLAY = new Moduli(21, 7);
  private static final double QUARTZ_DENSITY = 2.65;
  private static final double CLAY_DENSITY = 2.6;
  private static final double BRINE_BULK = 2.8;
  private static final double BRINE_DENSITY = 1.05;
  private static final double OIL_BULK = 1;
  private static final double OIL_DENSITY = 0.8;
  private static final double CONTACTS_OF_GRAIN = 9;
  private static final Moduli CEMENTED = contactCement(CEMENTED_POROSITY);

  private RockPhysics() {}

  /** Mud full of brine, with the velocity of Gardner et al. (1974). */
  static Elastic mud(double porosity) {
    double density = (1 - porosity) * CLAY_DENSITY + porosity * BRINE_DENSITY;
    double root = density / 0.31;
    return new Elastic(density, root * root * root * root);
  }

  /** Shaly sand, with brine and oil in its pores. */
  static Elastic sand(double porosity, double netToGross, double waterSaturation) {
    double bulk = hill(QUARTZ.bulk(), CLAY.bulk(), netToGross);
    double shear = hill(QUARTZ.shear(), CLAY.shear(), netToGross);
    Moduli dry = constantCement(porosity, new Moduli(bulk, shear));
    double fluid = reuss(BRINE_BULK, OIL_BULK, waterSaturation);
    double density =
        (1 - porosity) * voigt(QUARTZ_DENSITY, CLAY_DENSITY, netToGross)
            + porosity * voigt(BRINE_DENSITY, OIL_DENSITY, waterSaturation);
    double stiffness = gassmann(dry.bulk(), bulk, fluid, porosity) + 4 * dry.shear() / 3;
    return new Elastic(density, 1000 * Math.sqrt(stiffness / density));
  }

  /**
   * The water saturation of sand, in the form of Song et al., with Timur's irreducible saturation.
   *
   * @param height above the oil-water contact, as a share of the grid's thickness
   */
  static double waterSaturation(double porosity, double height) {
    if (height <= 0) {
      return 1;
    }
    double permeability = 4.3944 * StrictMath.exp(19.737 * porosity);
    double irreducible =
        Math.min(1, Math.sqrt(0.136 * StrictMath.pow(100 * porosity, 4.4) / permeability) / 100);
    double mobile = (1 - height) / (1 + Math.sqrt(permeability) * height);
    return irreducible + mobile * mobile * (1 - irreducible);
  }

  /** Gassmann's (1951) bulk modulus of a dry frame once it is filled with a fluid. */
  static double gassmann(double dry, double mineral, double fluid, double porosity) {
    double softness = 1 - dry / mineral;
    return dry + softness * softness / (porosity / fluid + (softness - porosity) / mineral);
  }

  /**
   * The dry frame of Avseth et al. (2000): the lower Hashin-Shtrikman bound between cemented sand
   * and the mineral, as poor sorting fills the pores.
   */
  static Moduli constantCement(double porosity, Moduli mineral) {
    double share = porosity / CEMENTED_POROSITY;
    double bulk = CEMENTED.bulk();
    double shear = CEMENTED.shear();
    double forBulk = 4 * shear / 3;
    double forShear = shear / 6 * (9 * bulk + 8 * shear) / (bulk + 2 * shear);
    return new Moduli(
        reuss(bulk + forBulk, mineral.bulk() + forBulk, share) - forBulk,
        reuss(shear + forShear, mineral.shear() + forShear, share) - forShear);
  }

  /** Quartz grains evenly coated with quartz, by the fits of Dvorkin and Nur (1996). */
  static Moduli contactCement(double porosity) {
    double nu = (3 * QUARTZ.bulk() - 2 * QUARTZ.shear()) / (6 * QUARTZ.bulk() + 2 * QUARTZ.shear());
    double radius = Math.sqrt(2 * (CRITICAL_POROSITY - porosity) / (3 * (1 - CRITICAL_POROSITY)));
    double n = 2 * (1 - nu) * (1 - nu) / (Math.PI * (1 - 2 * nu));
    double t = 1 / Math.PI;
    double normal =
        quadratic(
            -0.024153 * StrictMath.pow(n, -1.3646),
            0.20405 * StrictMath.pow(n, -0.89008),
            0.00024649 * StrictMath.pow(n, -1.9864),
            radius);
    double powerA = StrictMath.pow(t, quadratic(0.079, 0.1754, -1.342, nu));
    double powerB = StrictMath.pow(t, quadratic(0.0274, 0.0529, -0.8765, nu));
    double powerC = StrictMath.pow(t, quadratic(0.01867, 0.4011, -1.8186, nu));
    double a = -0.01 * quadratic(2.26, 2.07, 2.3, nu) * powerA;
    double b = quadratic(0.0573, 0.0937, 0.202, nu) * powerB;
    double c = 1e-4 * quadratic(9.654, 4.945, 3.1, nu) * powerC;
    double tangential = quadratic(a, b, c, radius);
    double contacts = CONTACTS_OF_GRAIN * (1 - CRITICAL_POROSITY);
    double bulk = contacts * (QUARTZ.bulk() + 4 * QUARTZ.shear() / 3) * normal / 6;
    return new Moduli(bulk, 0.6 * bulk + 0.15 * contacts * QUARTZ.shear() * tangential);
  }

  private static double quadratic(double a, double b, double c, double x) {
    return (a * x + b) * x + c;
  }

  private static double voigt(double first, double second, double share) {
    return share * first + (1 - share) * second;
  }

  private static double reuss(double first, double second, double share) {
    return 1 / voigt(1 / first, 1 / second, share);
  }

  private static double hill(double first, double second, double share) {
    return (voigt(first, second, share) + reuss(first, second, share)) / 2;
  }
}
