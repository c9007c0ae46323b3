package greencast.study;

import java.nio.file.AccessDeniedException;
import org.jspecify.annotations.Nullable;

/** The work itself failed, through no fault of the input. The message is one line for the user. */
public final class StudyFailure extends IllegalStateException {
  private static final long serialVersionUID = 1;

  public StudyFailure(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** The first line of the deepest cause, which is where the operating system's words are. */
  public static String reason(Throwable thrown) {
    Throwable root = thrown;
    for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    if (root instanceof AccessDeniedException) {
      return "Permission denied";
    }
    String message = root.getMessage();
    return message == null ? root.toString() : message.lines().findFirst().orElse("");
  }
}
