package dev.ambit.cli.method;

/** Arguments that make no sense, whatever the files hold. The exit status is 2. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
