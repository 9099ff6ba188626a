package io.tstar.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes over SIGTERM, SIGINT and SIGHUP until it is closed, so that the program can end as usual.
 *
 * <p>A shutdown hook cannot do that. Java would report the signal in the exit status, and halting
 * to avoid that skips the removal of temporary files. sun.misc.Signal is the JDK's supported way,
 * but naming it in source draws a compiler warning that cannot be suppressed, hence the reflection.
 */
final class StopSignals implements AutoCloseable {
  private final Method handle;
  private final Map<Object, Object> formerHandlers = new HashMap<>();

  /** {@code onStop} runs on a thread of its own for each signal. */
  StopSignals(Runnable onStop) {
    try {
      Class<?> signalType = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      handle = signalType.getMethod("handle", signalType, handlerType);
      Object handler =
          MethodHandleProxies.asInterfaceInstance(
              handlerType,
              MethodHandles.dropArguments(
                  MethodHandles.publicLookup()
                      .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                      .bindTo(onStop),
                  0,
                  signalType));
      for (String name : List.of("TERM", "INT", "HUP")) {
        try {
          Object signal = signalType.getConstructor(String.class).newInstance(name);
          formerHandlers.put(signal, handle.invoke(null, signal, handler));
        } catch (InvocationTargetException e) {
          // This system has no such signal, or -Xrs keeps it from Java.
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Java lacks the module jdk.unsupported.", e);
    }
  }

  @Override
  public void close() {
    try {
      for (Map.Entry<Object, Object> former : formerHandlers.entrySet()) {
        handle.invoke(null, former.getKey(), former.getValue());
      }
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A signal could not be given back.", e);
    }
  }
}
