package greencast.model;

/** Input that the user must mend. The message is one line that names the cause and the mend. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  /** The same complaint, led by the file, line or key that it is about. */
  public BadInputException at(String place) {
    return new BadInputException(place + ": " + getMessage());
  }
}
