package io.tstar.http;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What became of the events or rows of one request. Only the first errors are listed. */
final class Receipt {
  private static final int ERRORS_LISTED = 100;

  record Fault(long line, String reason) {}

  private long accepted;
  private long rejected;
  private final List<Fault> errors = new ArrayList<>();

  void accept() {
    accepted++;
  }

  void reject(long line, String reason) {
    if (rejected++ < ERRORS_LISTED) {
      errors.add(new Fault(line, reason));
    }
  }

  long rejected() {
    return rejected;
  }

  Map<String, Object> toJson() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("accepted", accepted);
    json.put("rejected", rejected);
    json.put("errors", errors);
    return json;
  }
}
