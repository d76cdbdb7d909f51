package dev.varve.cuda.standin;

/** Ends a stand-in call with a status other than success. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final int status;

  /** Whether the caller broke a documented rule, as opposed to meeting a limit. */
  final boolean misuse;

  private Refusal(int status, boolean misuse, String message) {
    super(message);
    this.status = status;
    this.misuse = misuse;
  }

  static void require(boolean condition, int status, String rule) {
    if (!condition) {
      throw new Refusal(status, true, rule);
    }
  }

  static Refusal limit(int status) {
    return new Refusal(status, false, "status " + status);
  }
}
